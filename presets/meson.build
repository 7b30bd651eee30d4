presets_sources = files('presets.c')
