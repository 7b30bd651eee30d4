cmocka_dep = dependency('cmocka', include_type: 'system', required: get_option('tests'))
if not cmocka_dep.found()
  subdir_done()
endif

# The bundle in the build folder is the only one that the tests may find.
test_env = environment({
  'LV2_PATH': meson.project_build_root() / 'bundle',
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'PLIMSOLL_BUNDLE': meson.project_build_root() / 'bundle' / 'plimsoll.lv2',
})

subdir('host')
subdir('plugin')
subdir('views')
subdir('hosts')
subdir('cli')
