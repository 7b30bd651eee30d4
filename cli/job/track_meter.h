// Measures a file as a Track plugin would, and gives the slots that tracks are compared by.
#ifndef PLIM_CLI_JOB_TRACK_METER_H
#define PLIM_CLI_JOB_TRACK_METER_H

#include "dsp/engine.h"

#include <glib.h>

/// What lies after this is not kept.
#define PLIM_MAX_TRACK_HOURS 4

typedef struct PlimTrackMeter PlimTrackMeter;

/// Each channel counts as it does in loudness, in the bands too. Free the meter even if this fails.
PlimEngineStatus plim_track_meter_new(const PlimEngineConfig* config, const PlimSettings* settings,
                                      PlimTrackMeter** meter);
void plim_track_meter_free(PlimTrackMeter* meter);

void plim_track_meter_process(PlimTrackMeter* meter, const float* const* channels, uint32_t frames);

/// Ends the file, and returns an array of PlimTrackSlot that begins at its start.
GArray* plim_track_meter_finish(PlimTrackMeter* meter);

#endif
