# The vector kernels are compiled once for each level. Only these objects use the wider
# instructions, and kernels.c calls them only on a processor that has them.
kernel_levels = {'base': []}
if host_machine.cpu_family() == 'x86_64'
  kernel_levels += {
    'avx2': ['-mavx2', '-mfma'],
    'avx512': ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mfma'],
  }
elif host_machine.cpu_family() == 'aarch64'
  kernel_levels += {'neon': []}
endif

kernel_libs = []
foreach level, flags : kernel_levels
  kernel_libs += static_library(
    'kernels_' + level,
    'kernels_vector.c',
    c_args: [
      '-DPLIM_LEVEL=' + level,
      '-DPLIM_LEVEL_' + level.to_upper(),
      '-ffp-contract=fast',
      flags,
    ],
    include_directories: root_inc,
    pic: true,
  )
endforeach

layout_sources = files('layout.c')

dsp_lib = static_library(
  'dsp',
  layout_sources,
  files(
    'blocks.c',
    'distribution.c',
    'engine.c',
    'engine_control.c',
    'engine_process.c',
    'engine_read.c',
    'events.c',
    'gain_reduction.c',
    'gating.c',
    'grid.c',
    'intake.c',
    'k_weighting.c',
    'kernels.c',
    'kernels_c.c',
    'live.c',
    'memory.c',
    'page_pool.c',
    'pass.c',
    'ppm.c',
    'programme.c',
    'record.c',
    'recorder.c',
    'running.c',
    'slot.c',
    'stereo.c',
    'summary.c',
    'timeline.c',
    'trace.c',
    'true_peak.c',
    'verdict.c',
  ),
  link_whole: kernel_libs,
  include_directories: root_inc,
  dependencies: m_dep,
  pic: true,
)

dsp_dep = declare_dependency(link_with: dsp_lib, include_directories: root_inc, dependencies: m_dep)
