dsp_sources += files(
  'bands.c',
  'curve.c',
  'finding.c',
  'grid.c',
  'layout.c',
  'memory.c',
  'verdict.c',
)

# The tool that writes the Turtle needs this much of the engine.
layout_sources = files('layout.c')
