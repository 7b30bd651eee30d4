# The plugin's window on a test host.
player_window_dep = declare_dependency(
  link_with: static_library('player-window', 'window.c', dependencies: [host_dep, tables_dep]),
  dependencies: [host_dep, tables_dep, cc.find_library('dl', required: false)],
)

if build_cli
  player = executable(
    'plimsoll-play',
    files('demo.c', 'feed.c', 'main.c', 'playback.c', 'stems.c', 'summary.c'),
    dependencies: [player_window_dep, files_dep],
  )
endif
