dsp_sources += files(
  'pass.c',
  'programme.c',
  'replay_policy.c',
  'running.c',
  'timeline.c',
  'timeline_totals.c',
)
