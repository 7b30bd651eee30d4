views_sources += files(
  'arrangement.c',
  'loudness_page.c',
  'mix_page.c',
  'pages.c',
  'plan.c',
  'tracks_page.c',
)
