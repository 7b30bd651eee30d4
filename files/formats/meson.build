files_sources += files(
  'apple_layout.c',
  'boxes.c',
  'chunks.c',
  'container.c',
  'flac_header.c',
  'flac_splitter.c',
  'frame_header.c',
  'framer_elementary.c',
  'framer_ogg.c',
  'pcm.c',
  'tags.c',
  'trailer.c',
)
