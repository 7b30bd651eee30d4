deck_lib = static_library('deck', 'deck.c', dependencies: play_dep)

foreach name : ['bands', 'curves', 'extremes', 'history', 'replay', 'saving', 'store', 'threads']
  test(
    'timeline ' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      link_with: deck_lib,
      dependencies: [play_dep, tables_dep, dependency('threads')],
    ),
    env: test_variables + {'PLIMSOLL_FIXTURES': meson.current_source_dir()},
    depends: bundle_files,
    protocol: 'tap',
    timeout: 600,
  )
endforeach
