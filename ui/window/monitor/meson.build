panel_sources += files('find.c', 'output_notice.c', 'monitor_row.c', 'side_chain_menu.c', 'switches.c')
