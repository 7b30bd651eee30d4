tap_lib = static_library('tap', 'tap.c', dependencies: dsp_dep)

foreach name : ['engine', 'gating', 'kernels', 'number', 'store']
  test(
    name,
    executable('test-' + name, 'test_' + name + '.c', link_with: tap_lib, dependencies: tables_dep),
    protocol: 'tap',
    suite: 'engine',
    timeout: 240,
  )
endforeach
