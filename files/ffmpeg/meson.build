# Only the headers are used here. The libraries are loaded when a file needs them.
ffmpeg_headers = []
foreach name, version : {
  'libavcodec': '>= 58.134',
  'libavformat': '>= 58.76',
  'libavutil': '>= 56.70',
  'libswresample': '>= 3.9',
}
  library = dependency(name, version: version, include_type: 'system', required: get_option('ffmpeg'))
  if library.found()
    ffmpeg_headers += library.partial_dependency(compile_args: true, includes: true)
  endif
endforeach

if ffmpeg_headers.length() < 4
  if not get_option('ffmpeg').disabled()
    warning('Without FFmpeg 4.4 or later, Plimsoll reads little but PCM, FLAC and MP3')
  endif
  files_sources += files('absent.c')
  subdir_done()
endif

files_deps += [ffmpeg_headers, cc.find_library('dl', required: false)]
files_sources += files(
  'clock.c',
  'codec.c',
  'coverage.c',
  'demuxer.c',
  'ffmpeg_decoder.c',
  'frames.c',
  'library.c',
  'packet.c',
  'probe.c',
  'resampler.c',
  'samples.c',
  'streams.c',
)
