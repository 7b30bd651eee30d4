views_sources += files('arrangement.c')
