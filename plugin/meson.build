if not lv2_dep.found()
  subdir_done()
endif

subdir('atoms')
subdir('format')
subdir('strip')
subdir('tracks')

plugin_sources = atoms_sources + format_sources + strip_sources + tracks_sources + files(
  'connections.c',
  'curve_sender.c',
  'descriptor.c',
  'history_sender.c',
  'instance.c',
  'missed_blocks.c',
  'options.c',
  'prefault.c',
  'publisher.c',
  'run.c',
  'scope.c',
  'state.c',
  'track_state.c',
)

plugin_deps = [lv2_dep.partial_dependency(compile_args: true), protocol_dep, tables_dep, dependency('threads')]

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
