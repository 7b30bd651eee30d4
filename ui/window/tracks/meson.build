panel_sources += files(
  'findings_input.c',
  'lane_input.c',
  'list_input.c',
  'name_field.c',
  'track_actions.c',
  'tracks_order.c',
  'tracks_page.c',
  'tracks_request.c',
  'tracks_state.c',
  'tracks_tools.c',
)
