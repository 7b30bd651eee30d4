if not is_variable('panel_dep')
  subdir_done()
endif

panel_xtest_dep = dependency('xtst', include_type: 'system', required: tests_option)
if not panel_xtest_dep.found()
  subdir_done()
endif

test(
  'panel',
  find_program('on-display'),
  args: executable(
    'test-panel',
    files(
      'rig.c',
      'test_controls.c',
      'test_exports.c',
      'test_find.c',
      'test_history.c',
      'test_mix.c',
      'test_monitor.c',
      'test_readings.c',
      'test_references.c',
      'test_target.c',
      'test_view.c',
      'user.c',
    ),
    dependencies: [check_dep, panel_dep, panel_xtest_dep, x11_dep],
  ),
  env: test_variables + leak_variables,
  depends: bundle_files,
  protocol: 'tap',
  timeout: 400,
)
