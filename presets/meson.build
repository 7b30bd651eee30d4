# The tables of plugins, ports and presets, which need no LV2 header.
tables_sources = port_sources + files('presets.c')
tables_lib = static_library('tables', tables_sources, dependencies: dsp_dep, pic: true)
tables_dep = declare_dependency(link_with: tables_lib, dependencies: dsp_dep)
