if get_option('window').disabled() and get_option('cli').disabled()
  build_files = false
  subdir_done()
endif

needs_files = get_option('window').enabled() or get_option('cli').enabled()
files_deps = [
  dependency('glib-2.0', version: '>= 2.68', include_type: 'system', required: needs_files),
]
foreach name : ['flac', 'libmpg123', 'ogg', 'sndfile']
  files_deps += dependency(name, include_type: 'system', required: needs_files)
endforeach

build_files = true
foreach library : files_deps
  build_files = build_files and library.found()
endforeach
if not build_files
  subdir_done()
endif

files_deps += dsp_dep
files_sources = files(
  'bitstream.c',
  'chain.c',
  'channel_map.c',
  'converter.c',
  'folder.c',
  'part.c',
  'read_ahead.c',
  'reader.c',
  'selection.c',
  'speaker_names.c',
)
subdir('base')
subdir('formats')
subdir('ffmpeg')
subdir('decoders')

files_lib = static_library('files', files_sources, dependencies: files_deps)
files_dep = declare_dependency(link_with: files_lib, dependencies: files_deps)
