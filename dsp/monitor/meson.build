dsp_sources += files('band_solo.c', 'delay.c', 'match.c', 'monitor.c')
