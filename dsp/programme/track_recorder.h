// Puts the analyser's bands into a Track's timeline, slot by slot. They follow the replay policy's
// decision on the slot itself, up to 1.6 s after it.
#ifndef PLIM_DSP_PROGRAMME_TRACK_RECORDER_H
#define PLIM_DSP_PROGRAMME_TRACK_RECORDER_H

#include "dsp/programme/band_recorder.h"

#include <stdbool.h>
#include <stdint.h>

/// The slot that bands last came for. They come in two parts when a pass stops in it and goes on.
/// All zero is none.
typedef struct {
    bool has_slot;
    int64_t index;
    float powers[PLIM_BAND_COUNT]; ///< What this pass has put in it
    PlimSlotBands earlier;         ///< What it held before
} PlimTrackRecorder;

/// As plim_band_recorder_add(), whose notes and store it uses.
void plim_track_recorder_add(PlimTrackRecorder* recorder, const PlimBandRecorder* notes,
                             const PlimBandSlot* slot, bool is_inner);

#endif
