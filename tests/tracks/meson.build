mixer_dep = declare_dependency(
  link_with: static_library('mixer', 'mixer.c', dependencies: play_dep),
  dependencies: play_dep,
)

foreach name : ['figures', 'members', 'side_chain', 'table', 'threads', 'timeline']
  test(
    'tracks ' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      link_with: [deck_lib, find_lib],
      dependencies: [mixer_dep, tables_dep, dependency('threads')],
    ),
    env: test_variables + {
      'PLIMSOLL_FIXTURES': meson.current_source_dir(),
      'TSAN_OPTIONS': 'halt_on_error=1',
    },
    depends: bundle_files,
    suite: name == 'threads' and get_option('b_sanitize') == 'thread' ? 'tsan' : [],
    protocol: 'tap',
    timeout: 600,
  )
endforeach
