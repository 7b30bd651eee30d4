views_sources += files('bars.c', 'phosphor.c', 'ppm.c', 'stereo.c')
