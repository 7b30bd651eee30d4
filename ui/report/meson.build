report_deps = [files_dep, views_dep, dependency('cairo-pdf', include_type: 'system')]

report_lib = static_library(
  'report',
  files(
    'csv.c',
    'field.c',
    'report.c',
    'report_page.c',
    'sheet.c',
    'spectrum_section.c',
    'table_sections.c',
    'tracks_csv.c',
    'verdict_section.c',
  ),
  dependencies: report_deps,
)

report_dep = declare_dependency(link_with: report_lib, dependencies: report_deps)
