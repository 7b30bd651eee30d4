panel_sources += files('find.c', 'heard.c', 'monitor_row.c', 'switches.c')
