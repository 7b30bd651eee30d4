if get_option('tests').disabled()
  subdir_done()
endif

# The engine's tests need no library, so they alone are part of a cross build.
subdir('engine')
if meson.is_cross_build()
  subdir_done()
endif

test('floors', find_program('floors.sh'), protocol: 'tap')
test('links', find_program('links.py'), protocol: 'tap')
test('tally', find_program('tally.sh'), protocol: 'tap', timeout: 120)
test('tidy', find_program('tidy.sh'), protocol: 'tap', suite: 'lint', timeout: 120)

tests_option = get_option('tests').require(
  lv2_dep.found(),
  error_message: 'the tests need the plugin',
)
cmocka_dep = dependency('cmocka', include_type: 'system', required: tests_option)
lilv_dep = dependency('lilv-0', include_type: 'system', required: tests_option)
sndfile_dep = dependency('sndfile', include_type: 'system', required: tests_option)
glib_dep = dependency('glib-2.0', version: '>= 2.68', include_type: 'system', required: tests_option)
if not (lilv_dep.found() and sndfile_dep.found() and glib_dep.found())
  subdir_done()
endif

# The bundle in the build folder is the only one that the tests may find.
test_variables = {
  'LV2_PATH': meson.project_build_root() / 'bundle',
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'PLIMSOLL_BUNDLE': meson.project_build_root() / 'bundle' / 'plimsoll.lv2',
}
test_env = environment(test_variables)

# The host and the tools that are made from it need no cmocka.
subdir('host')
subdir('player')

if not cmocka_dep.found()
  subdir_done()
endif

ebur128_dep = dependency('libebur128', include_type: 'system', required: tests_option)
fftw_dep = dependency('fftw3', include_type: 'system', required: tests_option)
if ebur128_dep.found() and fftw_dep.found()
  subdir('oracle')
  subdir('plugin')
  subdir('timeline')
  subdir('find')
  subdir('tracks')
  subdir('safety')
  subdir('spectrum')
  subdir('monitor')
  subdir('bench')
else
  warning('The tests of the plugin need libebur128 and FFTW, and are left out')
endif

subdir('views')
subdir('panel')
subdir('hosts')
subdir('cli')
subdir('files')
subdir('packaging')
subdir('fuzz')
