host_deps = [lilv_dep, sndfile_dep, glib_dep, lv2_dep, m_dep, protocol_dep]

host_lib = static_library(
  'host',
  files(
    'audio.c',
    'events.c',
    'host.c',
    'kernels.c',
    'messages.c',
    'notify.c',
    'ports.c',
    'run.c',
    'signals.c',
    'state.c',
    'stored_timeline.c',
    'world.c',
  ),
  dependencies: host_deps,
)

host_dep = declare_dependency(link_with: host_lib, dependencies: host_deps)

host_tool = executable('plimsoll-host', 'tool.c', dependencies: host_dep)

if cmocka_dep.found()
  check_dep = declare_dependency(
    link_with: static_library('check', 'check.c', 'check_main.c', dependencies: [host_dep, cmocka_dep]),
    dependencies: [host_dep, cmocka_dep],
  )
endif
