dsp_lib = static_library(
  'dsp',
  files('layout.c', 'verdict.c'),
  include_directories: root_inc,
  dependencies: m_dep,
  pic: true,
)

dsp_dep = declare_dependency(link_with: dsp_lib, include_directories: root_inc, dependencies: m_dep)
