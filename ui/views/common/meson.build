views_sources += files(
  'annotation.c',
  'bank.c',
  'loudness.c',
  'loudness_fit.c',
  'owners.c',
  'scale.c',
  'side_chain.c',
  'track_names.c',
)
