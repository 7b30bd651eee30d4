cli_sources += files(
  'completion.c',
  'controls.c',
  'event_feed.c',
  'inputs.c',
  'log.c',
  'options.c',
  'result.c',
  'specs.c',
  'track_meter.c',
  'tracks.c',
)
