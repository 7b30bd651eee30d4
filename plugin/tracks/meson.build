tracks_sources = files('job.c', 'member.c', 'registry.c', 'service.c', 'table_sender.c')
