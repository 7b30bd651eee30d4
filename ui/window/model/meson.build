panel_sources += files(
  'browser.c',
  'feed.c',
  'history_actions.c',
  'mix_actions.c',
  'mix_state.c',
  'model.c',
  'preset_actions.c',
  'recent.c',
  'reference_text.c',
  'saved_view.c',
  'view_text.c',
)
