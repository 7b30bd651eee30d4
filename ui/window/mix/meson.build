panel_sources += files('reference_menu.c', 'reference_loader.c', 'spectrum_tools.c', 'reference_reader.c')
