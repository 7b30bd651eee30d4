format_sources = files('saved_words.c', 'timeline_format.c', 'word_coding.c')
