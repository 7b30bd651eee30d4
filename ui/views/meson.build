views_deps = [dsp_dep, pangocairo_dep, dependency('cairo-pdf', include_type: 'system')]

views_lib = static_library(
  'views',
  files(
    'advice.c',
    'arrangement.c',
    'bank.c',
    'bars.c',
    'curve_cache.c',
    'curves.c',
    'event_text.c',
    'figures.c',
    'format.c',
    'histogram.c',
    'history.c',
    'icons.c',
    'legend.c',
    'loudness.c',
    'notices.c',
    'painter.c',
    'palette.c',
    'parts.c',
    'phosphor.c',
    'ppm.c',
    'report.c',
    'report_page.c',
    'scale.c',
    'scene.c',
    'stereo.c',
    'typesetter.c',
    'viewport.c',
  ),
  dependencies: views_deps,
)

views_dep = declare_dependency(link_with: views_lib, dependencies: views_deps)
