panel_sources += files(
  'browser.c',
  'feed.c',
  'history_moves.c',
  'model.c',
  'saved_view.c',
  'view_text.c',
)
