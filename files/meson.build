needs_files = get_option('window').enabled() or get_option('cli').enabled()
files_deps = [
  dependency('glib-2.0', version: '>= 2.68', include_type: 'system', required: needs_files),
  dependency('sndfile', include_type: 'system', required: needs_files),
  dsp_dep,
]

build_files = files_deps[0].found() and files_deps[1].found()
if not build_files
  subdir_done()
endif

files_sources = files('reader.c')
subdir('base')
subdir('formats')

files_lib = static_library('files', files_sources, dependencies: files_deps)
files_dep = declare_dependency(link_with: files_lib, dependencies: files_deps)
