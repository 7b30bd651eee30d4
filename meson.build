project(
  'plimsoll',
  'c',
  version: '1.2.1',
  license: 'ISC',
  meson_version: '>= 0.61.0',
  default_options: ['buildtype=release', 'c_std=c11', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DPLIM_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments('-fvisibility=hidden', '-fno-math-errno'),
  language: 'c',
)

if get_option('strict')
  add_project_arguments(
    cc.get_supported_arguments(
      '-Wcast-qual',
      '-Wconversion',
      '-Wdouble-promotion',
      '-Wduplicated-cond',
      '-Wformat=2',
      '-Wlogical-op',
      '-Wmissing-prototypes',
      '-Wpedantic',
      '-Wshadow',
      '-Wstrict-prototypes',
      '-Wundef',
      '-Wvla',
      '-Wwrite-strings',
    ),
    language: 'c',
  )
else
  # Assertions are for the checks. In a user's host, a failed one would end the host.
  add_project_arguments('-DNDEBUG', language: 'c')
endif

# Every #include of ours is written from the top of the tree.
root_inc = include_directories('.')
m_dep = cc.find_library('m')
lv2_dep = dependency('lv2', version: '>= 1.18.0', include_type: 'system', required: get_option('plugin'))

bundle_install_dir = get_option('lv2dir') / 'plimsoll.lv2'

# Each folder adds the targets that it installs in the bundle.
bundle_targets = []

subdir('dsp')
subdir('protocol')
subdir('files')
subdir('presets')
subdir('plugin')
subdir('ui')
subdir('ttl')
subdir('bundle/plimsoll.lv2')
subdir('ardour')
subdir('metainfo')
subdir('cli')
subdir('tests')
