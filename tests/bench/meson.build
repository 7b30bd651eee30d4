bench = executable(
  'plimsoll-bench',
  files('accuracy.c', 'costs.c', 'main.c', 'meters.c', 'page.c', 'peers.c', 'search.c', 'timing.c'),
  c_args: '-DPLIM_BUILT_BUNDLE="@0@"'.format(test_variables['PLIMSOLL_BUNDLE']),
  dependencies: oracle_dep,
)

benchmark('plimsoll-bench', bench, depends: bundle_files, timeout: 1800)
