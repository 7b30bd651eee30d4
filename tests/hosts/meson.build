link_test = executable(
  'test-link',
  files('test_link.c', '../../ui/shim/xsettings.c'),
  dependencies: [check_dep, link_dep],
)
test('link', link_test, env: test_env, protocol: 'tap')

inline_test = executable('test-inline', files('test_inline.c') + inline_sources, dependencies: check_dep)
test(
  'inline',
  inline_test,
  env: test_env,
  depends: bundle_files,
  protocol: 'tap',
  suite: get_option('b_sanitize') == 'thread' ? 'tsan' : [],
  timeout: 120,
)

test(
  'ardour',
  find_program('ardour/run'),
  env: test_env,
  depends: bundle_files,
  protocol: 'tap',
  suite: 'ardour',
  timeout: 300,
)

xtest_dep = dependency('xtst', include_type: 'system', required: build_window and tests_option.enabled())
if not (build_window and xtest_dep.found())
  subdir_done()
endif

# A host that was built without the sanitizer can only load a sanitized bundle with this preloaded.
sanitizer_runtime = ''
if get_option('b_sanitize').contains('address')
  runtime_name = 'libasan.so'
  if cc.get_id() == 'clang'
    runtime_name = 'libclang_rt.asan-@0@.so'.format(host_machine.cpu_family())
  endif
  sanitizer_runtime = run_command(cc.cmd_array(), '-print-file-name=' + runtime_name, check: true).stdout().strip()
endif

desktop_deps = [check_dep, player_window_dep, link_dep, tree_dep, xtest_dep]
desktop_lib = static_library(
  'desktop',
  files('desktop.c', 'processes.c', 'rig.c', 'servers.c'),
  dependencies: desktop_deps,
)

foreach name : ['accessibility', 'embedding', 'faults', 'jalv', 'scale'] + (build_cli ? ['player'] : [])
  test(
    name,
    executable(
      'test-' + name,
      'test_@0@.c'.format(name),
      c_args: '-DPLIM_SANITIZER_RUNTIME="@0@"'.format(sanitizer_runtime),
      link_with: desktop_lib,
      dependencies: [desktop_deps, dependency('gio-2.0', include_type: 'system')],
    ),
    env: test_variables + (build_cli ? {'PLIMSOLL_PLAY': player.full_path()} : {}),
    depends: bundle_files + (build_cli ? [player] : []),
    protocol: 'tap',
    timeout: 300,
  )
endforeach
