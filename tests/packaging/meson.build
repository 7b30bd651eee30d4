if not build_cli
  subdir_done()
endif

test(
  'packages',
  executable('test-packages', 'test_packages.c', dependencies: command_dep),
  protocol: 'tap',
  env: command_variables,
)

if is_variable('desktop_lib')
  test(
    'packaging',
    executable(
      'test-packaging',
      'test_packaging.c',
      link_with: desktop_lib,
      dependencies: [command_dep, desktop_deps],
    ),
    protocol: 'tap',
    suite: 'packaging',
    env: command_variables,
    timeout: 900,
  )
endif
