files_sources += files(
  'decoder.c',
  'error.c',
  'output_file.c',
  'source.c',
  'speakers.c',
  'text.c',
  'warnings.c',
)
