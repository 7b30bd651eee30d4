cli_glib_dep = dependency(
  'glib-2.0',
  version: '>= 2.68',
  include_type: 'system',
  required: get_option('cli'),
)
cli_sndfile_dep = dependency('sndfile', include_type: 'system', required: get_option('cli'))

build_cli = cli_glib_dep.found() and cli_sndfile_dep.found() and pangocairo_dep.found()
if not build_cli
  subdir_done()
endif

reader_deps = [cli_glib_dep, cli_sndfile_dep, dsp_dep]

reader_lib = static_library(
  'reader',
  files(
    'chunks.c',
    'container.c',
    'decoder.c',
    'error.c',
    'pcm.c',
    'reader.c',
    'source.c',
    'speakers.c',
    'text.c',
  ),
  dependencies: reader_deps,
)

reader_dep = declare_dependency(link_with: reader_lib, dependencies: reader_deps)

plimsoll_command = executable(
  'plimsoll',
  files(
    'analysis.c',
    'batch.c',
    'controls.c',
    'event_feed.c',
    'fields.c',
    'log.c',
    'main.c',
    'options.c',
    'output_file.c',
    'outputs.c',
    'print_csv.c',
    'print_json.c',
    'print_table.c',
    'progress.c',
    'report_file.c',
    'result.c',
  ),
  dependencies: [reader_dep, tables_dep, views_dep],
  install: true,
)

install_man(
  configure_file(
    input: 'plimsoll.1.in',
    output: 'plimsoll.1',
    configuration: {'VERSION': meson.project_version()},
  ),
)
