dsp_sources += files('comparison.c', 'lane.c', 'recent.c', 'sounding.c')
