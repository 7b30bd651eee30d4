port_sources = files('number.c', 'port_table.c', 'ports.c', 'variants.c')

protocol_lib = static_library(
  'protocol',
  files('message.c', 'mirror.c', 'pieces.c', 'track_messages.c', 'tracks_mirror.c'),
  dependencies: dsp_dep,
  pic: true,
)

protocol_dep = declare_dependency(link_with: protocol_lib, dependencies: dsp_dep)
