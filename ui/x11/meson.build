tree_dep = declare_dependency(
  link_with: static_library('tree', 'tree.c', dependencies: [dsp_dep, x11_dep], pic: true),
  dependencies: x11_dep,
)
