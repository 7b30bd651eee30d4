draw_deps = [dsp_dep, pangocairo_dep]

draw_lib = static_library(
  'draw',
  files(
    'colour_scale.c',
    'format.c',
    'icons.c',
    'painter.c',
    'palette.c',
    'raster.c',
    'scene.c',
    'typesetter.c',
  ),
  dependencies: draw_deps,
)

draw_dep = declare_dependency(link_with: draw_lib, dependencies: draw_deps)
