panel_sources += files('reference_menu.c', 'reference_loader.c', 'side_chain_keeper.c', 'spectrum_tools.c', 'reference_reader.c')
