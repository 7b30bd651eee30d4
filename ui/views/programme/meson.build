views_sources += files('advice.c', 'event_text.c', 'figures.c', 'notices.c')
