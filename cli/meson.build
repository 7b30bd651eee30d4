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

# The command writes them itself, so a cross build has them only if it can run that.
completion_scripts = []
if meson.can_run_host_binaries()
  foreach shell, place : {
    'bash': ['plimsoll.bash', get_option('datadir') / 'bash-completion/completions'],
    'zsh': ['_plimsoll', get_option('zshdir')],
  }
    completion_scripts += custom_target(
      output: place[0],
      command: [plimsoll_command, '--completion', shell],
      capture: true,
      install: true,
      install_dir: place[1],
    )
  endforeach
endif
