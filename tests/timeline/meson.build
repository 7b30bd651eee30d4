deck_lib = static_library('deck', 'deck.c', dependencies: play_dep)

# Four hours of spectrum take too long in a build with a sanitizer.
filters = get_option('b_sanitize') == 'none' ? {} : {'band_history': ['lost_*']}

foreach name : [
  'band_history',
  'bands',
  'curves',
  'extremes',
  'history',
  'lead_in',
  'replay',
  'saving',
  'store',
  'threads',
]
  test(
    'timeline ' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      link_with: deck_lib,
      dependencies: [play_dep, tables_dep, dependency('threads')],
    ),
    args: filters.get(name, []),
    env: test_variables + {'PLIMSOLL_FIXTURES': meson.current_source_dir()},
    depends: bundle_files,
    suite: name == 'threads' and get_option('b_sanitize') == 'thread' ? 'tsan' : [],
    protocol: 'tap',
    timeout: 600,
  )
endforeach
