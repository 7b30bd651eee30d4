files_sources += files(
  'flac_batch.c',
  'flac_decoder.c',
  'mpeg_decoder.c',
  'pcm_decoder.c',
  'sndfile_decoder.c',
)
