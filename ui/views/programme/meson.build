views_sources += files(
  'advice.c',
  'destinations.c',
  'event_text.c',
  'figures.c',
  'notices.c',
  'verdict_view.c',
)
