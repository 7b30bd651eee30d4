dsp_sources += files('delay_search.c', 'fft.c', 'finder.c', 'gain_search.c')
