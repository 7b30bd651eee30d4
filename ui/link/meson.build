link_dep = declare_dependency(
  link_with: static_library(
    'link',
    files('link.c', 'packet.c'),
    dependencies: [protocol_dep, tables_dep],
    pic: true,
  ),
  dependencies: [protocol_dep, tables_dep],
)
