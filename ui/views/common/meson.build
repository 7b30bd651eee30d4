views_sources += files('bank.c', 'loudness.c', 'scale.c')
