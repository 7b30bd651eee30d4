panel_sources += files(
  'drawer.c',
  'export_files.c',
  'export_menu.c',
  'preset_menu.c',
  'relevance.c',
  'toolbar.c',
)
