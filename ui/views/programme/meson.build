views_sources += files(
  'advice.c',
  'destinations.c',
  'event_text.c',
  'figures.c',
  'notices.c',
  'service.c',
  'verdict_view.c',
)
