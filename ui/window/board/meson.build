panel_sources += files(
  'board.c',
  'event_pane.c',
  'history_input.c',
  'history_tools.c',
  'side_chain_tools.c',
  'spectrum_input.c',
  'target_input.c',
  'tile.c',
  'tile_accessible.c',
)
