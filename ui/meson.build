pangocairo_dep = dependency(
  'pangocairo',
  include_type: 'system',
  required: get_option('window').enabled() or get_option('cli').enabled(),
)
gtk_dep = dependency('gtk+-x11-3.0', include_type: 'system', required: get_option('window'))
x11_dep = dependency('x11', include_type: 'system', required: get_option('window'))

build_window = lv2_dep.found() and gtk_dep.found() and x11_dep.found()

if pangocairo_dep.found()
  subdir('views')
endif

subdir('link')

if build_window
  subdir('x11')
  subdir('window')
  subdir('shim')
  subdir('process')
endif
