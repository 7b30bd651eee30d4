# A working copy of the bundle in the build folder, for the tests and for trying it in a host.
bundle_files = []
foreach target : bundle_targets
  bundle_files += custom_target(
    input: target,
    output: '@PLAINNAME@',
    command: ['install', '@INPUT@', '@OUTPUT@'],
    build_by_default: true,
  )
endforeach
