views_sources += files('annotation.c', 'bank.c', 'loudness.c', 'loudness_fit.c', 'scale.c')
