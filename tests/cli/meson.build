if not build_cli
  subdir_done()
endif

cli_test_deps = [check_dep]
foreach name : ['json-glib-1.0', 'libebur128']
  cli_test_deps += dependency(name, include_type: 'system', required: tests_option, disabler: true)
endforeach

command_dep = declare_dependency(
  link_with: static_library('command', 'command.c', dependencies: cli_test_deps),
  dependencies: cli_test_deps,
)

command_variables = test_variables + {
  'PLIMSOLL_COMMAND': plimsoll_command.full_path(),
  'PLIMSOLL_SOURCE': meson.project_source_root(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
}

cli_tests = [
  'completion',
  'delivery',
  'events',
  'figures',
  'files',
  'formats',
  'layouts',
  'long',
  'pauses',
  'printing',
  'programmes',
  'spectrum',
  'status',
  'stats',
  'tracks',
  'verdicts',
]
if is_variable('oracle_dep')
  cli_tests += 'tracks_oracle'
endif

foreach name : cli_tests
  test(
    'cli-' + name,
    executable(
      'test-' + name,
      'test_@0@.c'.format(name),
      dependencies: [command_dep, name == 'tracks_oracle' ? oracle_dep : []],
    ),
    protocol: 'tap',
    suite: name == 'long' ? 'long' : [],
    env: command_variables,
    depends: [bundle_files, completion_scripts, plimsoll_command],
    timeout: 300,
  )
endforeach
