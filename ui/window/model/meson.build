panel_sources += files(
  'browser.c',
  'feed.c',
  'history_actions.c',
  'mix_actions.c',
  'mix_state.c',
  'model.c',
  'preset_actions.c',
  'saved_view.c',
  'reference_text.c',
  'view_text.c',
)
