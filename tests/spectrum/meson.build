spectrum_rig_deps = [check_dep, dsp_dep, oracle_dep]
spectrum_rig_dep = declare_dependency(
  link_with: static_library('spectrum_rig', 'rig.c', dependencies: spectrum_rig_deps),
  dependencies: spectrum_rig_deps,
)

# Each runs at each kernel level, but for a build with a sanitizer, where that takes too long.
foreach name : ['bands', 'curve', 'plugin', 'slots']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: spectrum_rig_dep)
  foreach level : get_option('b_sanitize') == 'none' ? kernel_levels : ['']
    test(
      ' '.join('spectrum', name, level).strip(),
      program,
      env: test_variables + (level == '' ? {} : {'PLIMSOLL_KERNELS': level}),
      depends: bundle_files,
      protocol: 'tap',
      timeout: 600,
    )
  endforeach
endforeach
