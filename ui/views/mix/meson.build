views_sources += files(
  'band_correlation.c',
  'comparison.c',
  'difference.c',
  'frequency.c',
  'live_spectrum.c',
  'overlay.c',
  'passage.c',
  'plot.c',
  'spectrum.c',
  'spectrum_plot.c',
)
