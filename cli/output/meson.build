cli_sources += files(
  'fields.c',
  'outputs.c',
  'print_csv.c',
  'print_json.c',
  'print_table.c',
  'progress.c',
  'report_file.c',
)
