find_lib = static_library('find', 'chain.c', dependencies: play_dep)

foreach name : ['answers', 'refusals']
  test(
    'find ' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), link_with: find_lib, dependencies: play_dep),
    env: test_variables,
    depends: bundle_files,
    protocol: 'tap',
    timeout: 600,
  )
endforeach
