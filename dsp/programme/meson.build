dsp_sources += files(
  'band_recorder.c',
  'pass.c',
  'programme.c',
  'replay_policy.c',
  'running.c',
  'timeline.c',
  'timeline_totals.c',
  'track_recorder.c',
  'transport.c',
)
