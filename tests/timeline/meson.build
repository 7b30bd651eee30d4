deck_lib = static_library('deck', 'deck.c', dependencies: play_dep)

foreach name : ['extremes', 'history', 'replay', 'saving', 'store']
  test(
    'timeline ' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      link_with: deck_lib,
      dependencies: [play_dep, tables_dep],
    ),
    env: test_variables + {'PLIMSOLL_FORMAT_1': meson.current_source_dir() / 'format-1.ttl'},
    depends: bundle_files,
    protocol: 'tap',
    timeout: 600,
  )
endforeach
