panel_sources = files('keys.c', 'measure_mode.c', 'panel.c', 'subscription.c')
subdir('model')
subdir('widgets')
subdir('mix')
subdir('monitor')
subdir('board')
subdir('menus')
subdir('tracks')

panel_deps = [report_dep, protocol_dep, tables_dep, gtk_dep]
panel_lib = static_library('panel', panel_sources, dependencies: panel_deps)
panel_dep = declare_dependency(link_with: [panel_lib, style_lib], dependencies: panel_deps)
