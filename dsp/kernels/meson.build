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

# AddressSanitizer's check of scopes keeps every vector on the stack, which makes the kernels
# several times as slow. Its checks of the buffers stay, and those also catch what UBSan's checks of
# pointers would, which take most of a build's time in unrolled code.
sanitized_args = []
if get_option('b_sanitize').contains('address')
  sanitized_args = [
    '-O2',
    '-fno-sanitize-address-use-after-scope',
    '-fno-sanitize=alignment,null,object-size,pointer-overflow',
  ]
elif get_option('b_sanitize') == 'thread'
  # The kernels share nothing between threads. Their callers, which own the buffers, are checked.
  sanitized_args = ['-O2', '-fno-sanitize=thread']
endif

kernel_libs = []
foreach level, flags : kernel_levels
  kernel_libs += static_library(
    'kernels_' + level,
    'kernels_vector.c',
    'spectrum_vector.c',
    c_args: [
      '-DPLIM_LEVEL=' + level,
      '-DPLIM_LEVEL_' + level.to_upper(),
      '-ffp-contract=fast',
      flags,
      sanitized_args,
    ],
    include_directories: root_inc,
    pic: true,
  )
endforeach

dsp_sources += files(
  'k_weighting.c',
  'kernels.c',
  'kernels_c.c',
  'midpoint.c',
  'spectrum.c',
  'spectrum_c.c',
  'true_peak.c',
)
