panel_sources += files(
  'browser.c',
  'feed.c',
  'history_moves.c',
  'model.c',
  'preset_moves.c',
  'saved_view.c',
  'view_text.c',
)
