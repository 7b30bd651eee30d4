shim_args = []
if cc.has_function(
  'posix_spawn_file_actions_addclosefrom_np',
  prefix: '#include <spawn.h>',
  args: '-D_GNU_SOURCE',
)
  shim_args += '-DPLIM_HAVE_ADDCLOSEFROM'
endif

bundle_targets += shared_module(
  'plimsoll-ui',
  files(
    'child.c',
    'connection.c',
    'embedder.c',
    'environment.c',
    'frame.c',
    'host.c',
    'notice.c',
    'relay.c',
    'scale.c',
    'shim.c',
    'sizer.c',
    'supervisor.c',
    'xsettings.c',
  ),
  name_prefix: '',
  c_args: shim_args,
  dependencies: [link_dep, lv2_dep, tree_dep],
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  install: true,
  install_dir: bundle_install_dir,
)
