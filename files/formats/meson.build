files_sources += files(
  'apple_layout.c',
  'boxes.c',
  'chunks.c',
  'container.c',
  'flac_cutter.c',
  'flac_header.c',
  'frame_header.c',
  'pcm.c',
  'sieve_frames.c',
  'sieve_ogg.c',
  'tags.c',
  'trailer.c',
)
