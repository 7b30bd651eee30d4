if not is_variable('report_dep')
  subdir_done()
endif

# Fontconfig keeps its configuration behind pointers that a leak checker cannot follow.
# GIO loses its first tables of MIME types when the dialog that opens files has them read again.
leak_variables = {
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.txt',
}

test(
  'views',
  executable(
    'test-views',
    files(
      'canvas.c',
      'test_bars.c',
      'test_figures.c',
      'test_history.c',
      'test_layout.c',
      'test_mix.c',
      'test_needles.c',
      'test_report.c',
      'test_spectrogram.c',
      'test_target.c',
      'test_tracks.c',
    ),
    dependencies: [check_dep, report_dep, tables_dep],
  ),
  env: test_variables + leak_variables + {'XDG_CACHE_HOME': meson.current_build_dir() / 'cache'},
  protocol: 'tap',
  timeout: 300,
)
