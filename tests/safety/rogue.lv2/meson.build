rogue_bundle = meson.current_build_dir()

configure_file(input: 'manifest.ttl', output: 'manifest.ttl', copy: true)

rogue_module = shared_module(
  'rogue',
  'rogue.c',
  name_prefix: '',
  dependencies: [host_dep.partial_dependency(compile_args: true, includes: true), threads_dep],
)
