panel_sources += files('reference_menu.c', 'shelf.c', 'spectrum_tools.c', 'track_reader.c')
