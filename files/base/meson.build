files_sources += files('error.c', 'output_file.c', 'source.c', 'speakers.c', 'text.c')
