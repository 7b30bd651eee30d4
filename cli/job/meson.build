cli_sources += files('controls.c', 'event_feed.c', 'log.c', 'options.c', 'result.c', 'specs.c')
