panel_sources += files('heard.c', 'monitor_row.c', 'switches.c')
