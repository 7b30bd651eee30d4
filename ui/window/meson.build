style_sources = import('gnome').compile_resources('style-sheet', 'style.gresource.xml', c_name: 'plim_style')

# Generated code is not held to our warnings.
style_lib = static_library('style', style_sources, dependencies: gtk_dep, c_args: '-w')

panel_deps = [views_dep, protocol_dep, tables_dep, gtk_dep]

panel_lib = static_library(
  'panel',
  files(
    'banner.c',
    'board.c',
    'browser.c',
    'buttons.c',
    'controls.c',
    'csv.c',
    'drawer.c',
    'event_pane.c',
    'export_files.c',
    'export_menu.c',
    'feed.c',
    'frame.c',
    'history_input.c',
    'history_moves.c',
    'history_tools.c',
    'keys.c',
    'model.c',
    'panel.c',
    'preset_menu.c',
    'saved_view.c',
    'style.c',
    'tile.c',
    'tile_accessible.c',
    'toolbar.c',
    'view_text.c',
    'watch.c',
  ),
  dependencies: panel_deps,
)

panel_dep = declare_dependency(link_with: [panel_lib, style_lib], dependencies: panel_deps)
