if not build_cli
  subdir_done()
endif

fixtures_dep = declare_dependency(
  link_with: static_library('fixtures', 'fixtures.c', dependencies: command_dep),
  dependencies: [command_dep, files_dep],
)

foreach name : [
  'aac',
  'bitstreams',
  'chains',
  'codings',
  'containers',
  'damage',
  'folders',
  'long',
  'programmes',
  'safety',
  'sizes',
  'timing',
]
  test(
    'files-' + name,
    executable('test-' + name, 'test_@0@.c'.format(name), dependencies: fixtures_dep),
    protocol: 'tap',
    suite: name == 'long' ? 'long' : [],
    env: command_variables,
    depends: [bundle_files, plimsoll_command],
    timeout: 300,
  )
endforeach
