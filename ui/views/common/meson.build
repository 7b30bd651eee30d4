views_sources += files('bank.c', 'loudness.c', 'loudness_fit.c', 'scale.c')
