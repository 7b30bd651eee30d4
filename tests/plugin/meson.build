play_dep = declare_dependency(
  link_with: static_library('play', 'controls.c', 'play.c', dependencies: check_dep),
  dependencies: [check_dep, oracle_dep],
)

kernel_levels = ['c', 'base'] + {
  'x86_64': ['avx2', 'avx512'],
  'aarch64': ['neon'],
}.get(host_machine.cpu_family(), [])

# Those marked true also run at each kernel level. Any of them can, with PLIMSOLL_KERNELS set.
plugin_tests = {
  'broadcast': false,
  'channels': true,
  'compare': true,
  'ebu': false,
  'interface': false,
  'k_system': false,
  'levels': true,
  'loudness': true,
  'malformed': false,
  'measuring': false,
  'notify': false,
  'ppm': false,
  'presets': false,
  'rules': true,
  'stereo_image': true,
  'tool': false,
  'transport': false,
  'true_peak': true,
}

foreach name, at_each_level : plugin_tests
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: play_dep)
  foreach level : at_each_level ? kernel_levels : ['']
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
