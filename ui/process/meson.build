bundle_targets += executable(
  'plimsoll-window',
  files('accessibility.c', 'drops.c', 'keyboard.c', 'main.c', 'peer.c', 'plug.c', 'title.c'),
  dependencies: [gtk_dep, link_dep, panel_dep, tree_dep],
  install: true,
  install_dir: bundle_install_dir,
)
