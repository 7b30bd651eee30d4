dsp_sources += files(
  'blocks.c',
  'distribution.c',
  'events.c',
  'gating.c',
  'page_pool.c',
  'slot.c',
  'store.c',
  'trace.c',
)
