if not is_variable('panel_dep')
  subdir_done()
endif

panel_xtest_dep = dependency('xtst', include_type: 'system', required: tests_option)
if not panel_xtest_dep.found()
  subdir_done()
endif

# The Tracks page is tested with the mixer of the Tracks' own tests.
panel_mixer_dep = get_variable('mixer_dep', [])
panel_track_sources = is_variable('mixer_dep') ? files('session.c', 'test_track_list.c', 'test_tracks.c') : []

panel_test = executable(
  'test-panel',
  files(
    'rig.c',
    'test_controls.c',
    'test_exports.c',
    'test_find.c',
    'test_history.c',
    'test_measure_mode.c',
    'test_mix.c',
    'test_monitor.c',
    'test_readings.c',
    'test_references.c',
    'test_side_chain.c',
    'test_target.c',
    'test_view.c',
    'user.c',
  ),
  panel_track_sources,
  dependencies: [check_dep, panel_dep, panel_mixer_dep, panel_xtest_dep, x11_dep],
)

# These mostly wait for GTK, so they run in shards, each on a display of its own.
shards = 3
foreach shard : range(1, shards + 1)
  test(
    'panel @0@'.format(shard),
    find_program('on-display'),
    args: panel_test,
    env: test_variables + leak_variables + {'PLIMSOLL_SHARD': '@0@/@1@'.format(shard, shards)},
    depends: bundle_files,
    protocol: 'tap',
    suite: 'panel',
    timeout: 400,
  )
endforeach
