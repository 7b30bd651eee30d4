oracle_deps = [host_dep, ebur128_dep, fftw_dep]

oracle_dep = declare_dependency(
  link_with: static_library(
    'oracle',
    files('libebur128.c', 'peak_signals.c', 'spectrum.c', 'x42.c'),
    dependencies: oracle_deps,
  ),
  dependencies: oracle_deps,
)
