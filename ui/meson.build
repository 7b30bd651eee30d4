pangocairo_dep = dependency(
  'pangocairo',
  include_type: 'system',
  required: get_option('window').enabled() or get_option('cli').enabled(),
)
gtk_dep = dependency('gtk+-x11-3.0', include_type: 'system', required: get_option('window'))
x11_dep = dependency('x11', include_type: 'system', required: get_option('window'))

build_report = pangocairo_dep.found() and build_files
build_window = build_report and lv2_dep.found() and gtk_dep.found() and x11_dep.found()

if build_report
  subdir('draw')
  subdir('views')
  subdir('report')
endif

subdir('link')

if build_window
  subdir('x11')
  subdir('window')
  subdir('shim')
  subdir('process')
endif
