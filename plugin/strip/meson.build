strip_drawing_sources = files('canvas.c', 'picture.c', 'snapshot.c')
strip_sources = strip_drawing_sources + files('display.c')
