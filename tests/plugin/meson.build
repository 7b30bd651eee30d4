play_dep = declare_dependency(
  link_with: static_library('play', 'controls.c', 'play.c', dependencies: check_dep),
  dependencies: [check_dep, oracle_dep],
)

kernel_levels = ['c', 'base'] + {
  'x86_64': ['avx2', 'avx512'],
  'aarch64': ['neon'],
}.get(host_machine.cpu_family(), [])

# Any test runs at a chosen kernel level when PLIMSOLL_KERNELS is set. These run at each level,
edge_tests = ['levels', 'rules', 'true_peak']

# and so do these, but for a build with a sanitizer, where that takes too long.
accuracy_tests = [
  'broadcast',
  'channels',
  'compare',
  'k_system',
  'loudness',
  'ppm',
  'stereo_image',
]

other_tests = [
  'ebu',
  'interface',
  'malformed',
  'measuring',
  'notify',
  'presets',
  'rate_change',
  'tool',
  'transport',
]

level_tests = edge_tests + (get_option('b_sanitize') == 'none' ? accuracy_tests : [])

foreach name : edge_tests + accuracy_tests + other_tests
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: play_dep)
  foreach level : name in level_tests ? kernel_levels : ['']
    test(
      ' '.join('plugin', name, level).strip(),
      program,
      env: test_variables + {'PLIMSOLL_HOST': host_tool.full_path()} + (
        level == '' ? {} : {'PLIMSOLL_KERNELS': level}
      ),
      depends: [bundle_files, host_tool],
      protocol: 'tap',
      timeout: 600,
    )
  endforeach
endforeach

test(
  'plugin turtle',
  find_program('validate.sh'),
  env: test_env,
  depends: bundle_files,
  timeout: 120,
)
