tracks_sources = files(
  'job.c',
  'member.c',
  'registry.c',
  'send.c',
  'send_reader.c',
  'service.c',
  'side_chain.c',
  'table_sender.c',
)
