dsp_sources = files(
  'engine.c',
  'engine_control.c',
  'engine_process.c',
  'engine_read.c',
  'engine_spectrum.c',
)
subdir('base')
subdir('kernels')
subdir('history')
subdir('meters')
subdir('programme')
subdir('find')
subdir('delivery')
subdir('monitor')
subdir('spectrum')
subdir('tracks')

dsp_lib = static_library(
  'dsp',
  dsp_sources,
  link_whole: kernel_libs,
  include_directories: root_inc,
  dependencies: m_dep,
  pic: true,
)

dsp_dep = declare_dependency(link_with: dsp_lib, include_directories: root_inc, dependencies: m_dep)
