dsp_sources += files(
  'band_words.c',
  'blocks.c',
  'distribution.c',
  'events.c',
  'gating.c',
  'mean_bands.c',
  'page_pool.c',
  'slot.c',
  'slot_bands.c',
  'store.c',
  'trace.c',
)
