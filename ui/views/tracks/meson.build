views_sources += files(
  'grid.c',
  'guide.c',
  'lane_plot.c',
  'lanes.c',
  'list.c',
  'overlap.c',
  'summary.c',
  'track_spectrum.c',
)
