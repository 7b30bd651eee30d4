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
    # The builds share a compiler cache, though each has a home folder of its own.
    env: command_variables + {'CCACHE_DIR': meson.current_build_dir() / 'ccache', 'CCACHE_DEPEND': '1'},
    # It takes the longest, so it starts first.
    priority: 1,
    timeout: 1200,
  )
endif
