dsp_sources += files('delay_search.c', 'finder.c', 'gain_search.c', 'transform.c')
