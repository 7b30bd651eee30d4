dsp_sources += files(
  'analyser.c',
  'band_meter.c',
  'band_plan.c',
  'band_queue.c',
  'curve_meter.c',
  'curve_plan.c',
  'fold_down.c',
  'octaves.c',
)
