listener_lib = static_library('listener', 'listener.c', dependencies: play_dep)

foreach name : ['match', 'passing', 'solo', 'switches']
  test(
    'monitor ' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), link_with: listener_lib, dependencies: play_dep),
    env: test_env,
    depends: bundle_files,
    protocol: 'tap',
    timeout: 600,
  )
endforeach
