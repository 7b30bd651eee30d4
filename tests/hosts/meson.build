link_test = executable(
  'test-link',
  files('test_link.c', '../../ui/shim/xsettings.c'),
  dependencies: [check_dep, link_dep],
)
test('link', link_test, env: test_env, protocol: 'tap')

inline_test = executable('test-inline', files('test_inline.c') + strip_drawing_sources, dependencies: check_dep)
test(
  'inline',
  inline_test,
  env: test_env,
  depends: bundle_files,
  protocol: 'tap',
  suite: get_option('b_sanitize') == 'thread' ? 'tsan' : [],
  timeout: 120,
)

foreach script : ['action', 'cases', 'export', 'monitor', 'side_chain']
  test(
    'ardour ' + script,
    find_program('ardour/run'),
    args: script,
    env: test_env,
    depends: bundle_files,
    protocol: 'tap',
    suite: 'ardour',
    timeout: 300,
  )
endforeach

xtest_dep = dependency('xtst', include_type: 'system', required: build_window and tests_option.enabled())
if not (build_window and xtest_dep.found())
  subdir_done()
endif

desktop_variables = test_variables
desktop_files = bundle_files
if build_cli
  desktop_variables += {'PLIMSOLL_PLAY': player.full_path()}
  desktop_files += player
endif

# A host that was built without the sanitizer can only load a sanitized bundle with it preloaded.
sanitizer_first = shared_module('sanitizer-first', 'sanitizer_first.c', link_args: '-Wl,-z,initfirst')
if get_option('b_sanitize').contains('address')
  runtime = 'libasan.so'
  if cc.get_id() == 'clang'
    runtime = 'libclang_rt.asan-@0@.so'.format(host_machine.cpu_family())
  endif
  runtime = run_command(cc.cmd_array(), '-print-file-name=' + runtime, check: true).stdout().strip()
  desktop_variables += {'PLIMSOLL_PRELOAD': runtime + ':' + sanitizer_first.full_path()}
  desktop_files += sanitizer_first
endif

desktop_deps = [check_dep, player_window_dep, link_dep, tree_dep, xtest_dep]
desktop_lib = static_library(
  'desktop',
  files('desktop.c', 'processes.c', 'rig.c', 'servers.c'),
  dependencies: desktop_deps,
)

foreach name : ['accessibility', 'drops', 'embedding', 'faults', 'jalv', 'scale', 'title'] + (build_cli ? ['player'] : [])
  test(
    name,
    executable(
      'test-' + name,
      'test_@0@.c'.format(name),
      link_with: desktop_lib,
      dependencies: [desktop_deps, dependency('gio-2.0', include_type: 'system')],
    ),
    env: desktop_variables,
    depends: desktop_files,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
