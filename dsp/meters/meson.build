dsp_sources += files('gain_reduction.c', 'intake.c', 'live.c', 'ppm.c', 'stereo.c')
