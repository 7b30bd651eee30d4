// Measures an audio file as a reference, on a thread of its own. One other thread makes these
// calls.
#ifndef PLIM_UI_WINDOW_MIX_REFERENCE_READER_H
#define PLIM_UI_WINDOW_MIX_REFERENCE_READER_H

#include "ui/views/mix/passage.h"

#include <glib.h>

typedef struct PlimReferenceReader PlimReferenceReader;

PlimReferenceReader* plim_reference_reader_start(const char* path);

/// Gives up any work that is left. It never waits, even for a disk that hangs.
void plim_reference_reader_free(PlimReferenceReader* reader);

/// From 0 to 100.
int32_t plim_reference_reader_percent(const PlimReferenceReader* reader);

bool plim_reference_reader_is_done(const PlimReferenceReader* reader);

/// Once it is done: the reference, or null with the cause as a clause in `failure`.
const PlimReference* plim_reference_reader_result(const PlimReferenceReader* reader,
                                                  const char** failure);

#endif
