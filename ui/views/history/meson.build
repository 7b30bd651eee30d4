views_sources += files(
  'curve_cache.c',
  'curves.c',
  'histogram.c',
  'history.c',
  'legend.c',
  'viewport.c',
)
