build_cli = not get_option('cli').disabled() and build_report
if not build_cli
  subdir_done()
endif

cli_sources = files('analysis.c', 'batch.c', 'main.c')
subdir('job')
subdir('output')

plimsoll_command = executable(
  'plimsoll',
  cli_sources,
  dependencies: [files_dep, report_dep, tables_dep],
  install: true,
)

install_man(
  configure_file(
    input: 'plimsoll.1.in',
    output: 'plimsoll.1',
    configuration: {'VERSION': meson.project_version()},
  ),
)
