// Measures an audio file as a reference, on a thread of its own. One other thread makes these
// calls.
#ifndef PLIM_UI_WINDOW_MIX_TRACK_READER_H
#define PLIM_UI_WINDOW_MIX_TRACK_READER_H

#include "ui/views/mix/passage.h"

#include <glib.h>

typedef struct PlimTrackReader PlimTrackReader;

PlimTrackReader* plim_track_reader_start(const char* path);

/// Gives up any work that is left. It never waits, even for a disk that hangs.
void plim_track_reader_free(PlimTrackReader* reader);

/// From 0 to 100.
int32_t plim_track_reader_percent(const PlimTrackReader* reader);

bool plim_track_reader_is_done(const PlimTrackReader* reader);

/// Once it is done: the reference, or null with the cause as a clause in `failure`.
const PlimReferenceTrack* plim_track_reader_result(const PlimTrackReader* reader,
                                                   const char** failure);

#endif
