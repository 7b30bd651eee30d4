views_sources += files('bars.c', 'dial.c', 'needles.c', 'phosphor.c', 'ppm.c', 'stereo.c')
