foreach level, flags : kernel_levels
  kernel_libs += static_library(
    'sample_sums_' + level,
    'sample_sums.c',
    c_args: ['-DPLIM_LEVEL=' + level, '-DPLIM_LEVEL_' + level.to_upper(), flags],
    include_directories: root_inc,
    pic: true,
  )
endforeach

dsp_sources += files('balance.c', 'dynamic_range.c', 'noise_floor.c', 'pause_noise.c', 'stats.c')
