files_sources += files('chunks.c', 'container.c', 'decoder.c', 'pcm.c')
