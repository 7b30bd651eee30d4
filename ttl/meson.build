if not lv2_dep.found()
  subdir_done()
endif

# It runs during the build, so in a cross build it is compiled for the build machine.
make_turtle = executable(
  'make-turtle',
  files('main.c', 'plugins.c', 'ports.c', 'presets.c', 'syntax.c') + tables_sources + layout_sources,
  include_directories: root_inc,
  c_args: '-D_GNU_SOURCE',
  dependencies: meson.get_compiler('c', native: true).find_library('m'),
  native: meson.is_cross_build(),
)

foreach part, file : {'manifest': 'manifest.ttl', 'plugins': 'plimsoll.ttl', 'presets': 'presets.ttl'}
  bundle_targets += custom_target(
    output: file,
    command: [make_turtle, part, build_window ? 'window' : 'no-window'],
    capture: true,
    install: true,
    install_dir: bundle_install_dir,
  )
endforeach
