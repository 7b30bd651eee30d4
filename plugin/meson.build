# The tables of plugins, ports and presets, which need no LV2 header.
tables_sources = files('number.c', 'port_table.c', 'ports.c', 'variants.c') + presets_sources
tables_lib = static_library('tables', tables_sources, dependencies: dsp_dep, pic: true)
tables_dep = declare_dependency(link_with: tables_lib, dependencies: dsp_dep)

if not lv2_dep.found()
  subdir_done()
endif

inline_sources = files('../ui/inline/canvas.c', '../ui/inline/picture.c', '../ui/inline/scene.c')

plugin_sources = inline_sources + files(
  'atom_reader.c',
  'atom_writer.c',
  'connections.c',
  'descriptor.c',
  'display.c',
  'history_sender.c',
  'instance.c',
  'options.c',
  'prefault.c',
  'publisher.c',
  'run.c',
  'scope.c',
  'state.c',
  'timeline_format.c',
)

plugin_deps = [lv2_dep.partial_dependency(compile_args: true), protocol_dep, tables_dep]

# With every symbol bound at load time, run() never calls into the dynamic linker.
plugin_module = shared_module(
  'plimsoll',
  plugin_sources,
  name_prefix: '',
  dependencies: plugin_deps,
  link_args: ['-Wl,-z,now', '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'],
  link_depends: 'exports.map',
  install: true,
  install_dir: bundle_install_dir,
)

bundle_targets += plugin_module
