threads_dep = dependency('threads')
sanitizer = get_option('b_sanitize')

safety_tests = {
  'float_mode': [],
  'long': 'long',
  # The tsan suite needs a build of its own: meson setup build-tsan -Db_sanitize=thread
  'threads': sanitizer == 'thread' ? 'tsan' : [],
}

foreach name, suite : safety_tests
  test(
    'safety ' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [play_dep, threads_dep]),
    env: test_variables + {'TSAN_OPTIONS': 'halt_on_error=1'},
    depends: bundle_files,
    protocol: 'tap',
    suite: suite,
    timeout: 900,
  )
endforeach

# A sanitizer brings its own allocator, system calls, page faults and libraries.
if sanitizer != 'none'
  subdir_done()
endif

subdir('rogue.lv2')

test(
  'safety realtime',
  executable(
    'test_realtime',
    files('guard.c', 'replacements.c', 'test_realtime.c'),
    dependencies: [mixer_dep, threads_dep, cc.find_library('dl', required: false)],
    export_dynamic: true,
  ),
  env: test_variables + {'PLIMSOLL_ROGUE': rogue_bundle},
  depends: [bundle_files, rogue_module],
  protocol: 'tap',
  timeout: 300,
)

libraries = {'plimsoll.so': ['lv2_descriptor', 'libc|libm']}
if build_window
  libraries += {'plimsoll-ui.so': ['lv2ui_descriptor', 'libc|libm|libX11']}
endif

foreach name, expected : libraries
  test(
    'safety ' + name,
    find_program('libraries.sh'),
    args: [test_variables['PLIMSOLL_BUNDLE'] / name] + expected,
    depends: bundle_files,
  )
endforeach
