if not build_cli
  subdir_done()
endif

cli_test_deps = [check_dep]
foreach name : ['json-glib-1.0', 'libebur128']
  cli_test_deps += dependency(name, include_type: 'system', required: tests_option, disabler: true)
endforeach

command_lib = static_library('command', 'command.c', dependencies: cli_test_deps)

foreach name : ['events', 'figures', 'files', 'formats', 'layouts', 'long', 'printing', 'status']
  test(
    'cli-' + name,
    executable(
      'test-' + name,
      'test_@0@.c'.format(name),
      link_with: command_lib,
      dependencies: cli_test_deps,
    ),
    protocol: 'tap',
    suite: name == 'long' ? 'long' : [],
    env: test_variables + {
      'PLIMSOLL_COMMAND': plimsoll_command.full_path(),
      'PLIMSOLL_SOURCE': meson.project_source_root(),
    },
    depends: [bundle_files, plimsoll_command],
    timeout: 300,
  )
endforeach
