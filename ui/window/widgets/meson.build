panel_sources += files(
  'banner.c',
  'buttons.c',
  'controls.c',
  'frame.c',
  'segments.c',
  'style.c',
)

style_sources = import('gnome').compile_resources('style-sheet', 'style.gresource.xml', c_name: 'plim_style')

# Generated code is not held to our warnings.
style_lib = static_library('style', style_sources, dependencies: gtk_dep, c_args: '-w')
