panel_sources += files('find.c', 'output_notice.c', 'monitor_row.c', 'switches.c')
