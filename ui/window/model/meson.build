panel_sources += files(
  'browser.c',
  'feed.c',
  'history_moves.c',
  'mix_moves.c',
  'mix_state.c',
  'model.c',
  'preset_moves.c',
  'saved_view.c',
  'reference_text.c',
  'view_text.c',
)
