# Each target by name: its sources, what it depends on, and how many inputs the fuzz suite tries.
fuzz_targets = {
  'control': {'sources': files('control.c', 'sanity.c'), 'dependencies': host_dep, 'runs': 2000},
  'messages': {'sources': files('messages.c', 'sanity.c'), 'dependencies': host_dep, 'runs': 2000},
  'state': {'sources': files('state.c', 'sanity.c'), 'dependencies': host_dep, 'runs': 10000},
  'tracks': {'sources': files('tracks.c', 'sanity.c'), 'dependencies': host_dep, 'runs': 3000},
}

fuzz_targets += {
  'packets': {'sources': files('packets.c'), 'dependencies': [link_dep], 'runs': 30000},
  'xsettings': {
    'sources': files('xsettings.c', '../../ui/shim/xsettings.c'),
    'dependencies': [dsp_dep],
    'runs': 100000,
  },
}

fuzz_targets += {
  'view': {
    'sources': files('view.c', '../../ui/window/model/reference_text.c', '../../ui/window/model/view_text.c'),
    'dependencies': [protocol_dep],
    'runs': 100000,
  },
}

if build_cli
  fuzz_targets += {
    'container': {'sources': files('container.c'), 'dependencies': [files_dep], 'runs': 15000},
  }
endif

# The fuzz suite needs a build of its own:
#   CC=clang meson setup build-fuzz -Db_sanitize=address,undefined -Db_lundef=false \
#     -Dc_args="-fsanitize=fuzzer-no-link \
#       -fsanitize-coverage-ignorelist=$PWD/tests/fuzz/uncovered.txt"
has_libfuzzer = '-fsanitize=fuzzer-no-link' in get_option('c_args')

libfuzzer_args = [
  '-seed=1',
  '-timeout=60',
  # Its own status for a fault is 77, which meson takes for a skipped test.
  '-error_exitcode=1',
  # The entropic schedule costs more than it gains in a short run.
  '-entropic=0',
  # These two put addresses into the inputs, so that no run could be repeated.
  '-use_cmp=0',
  '-use_memmem=0',
]

libfuzzer_driver = static_library('libfuzzer-driver', 'libfuzzer.c', dependencies: host_dep)
replay_driver = static_library('replay-driver', 'replay.c', dependencies: host_dep)

foreach name, target : fuzz_targets
  program = executable(
    'fuzz-' + name,
    target['sources'],
    dependencies: [glib_dep, target['dependencies']],
    link_whole: has_libfuzzer ? libfuzzer_driver : replay_driver,
    link_args: has_libfuzzer ? '-fsanitize=fuzzer' : [],
  )
  test(
    'fuzz-' + name,
    program,
    args: has_libfuzzer ? libfuzzer_args + ['-runs=@0@'.format(target['runs'])] : [],
    suite: has_libfuzzer ? 'fuzz' : [],
    env: test_variables + {'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1'},
    depends: bundle_files,
    timeout: 300,
  )
endforeach
