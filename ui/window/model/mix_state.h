// Keeps the PlimMixData of the views up to date: the live curve as it comes, the mean of the
// programme, the last 10 s or the selection, and the scale.
#ifndef PLIM_UI_WINDOW_MODEL_MIX_STATE_H
#define PLIM_UI_WINDOW_MODEL_MIX_STATE_H

#include "ui/views/mix/mix.h"
#include "ui/views/mix/plot.h"
#include "ui/views/mix/spectrogram_cache.h"
#include "ui/window/model/feed.h"

typedef struct {
    PlimMixData data;
    PlimViewData* view;
    const PlimMirror* mirror;
    const PlimRecent* recent;
    PlimPlot spectrum;
    PlimPlot difference;
    PlimCurveRing* curves;
    PlimSpectrogramCache* spectrograms[2];
    uint32_t ring_number; ///< Of the newest curve in the ring
    bool is_interrupted;  ///< The curves have not been coming, for a time that is not known
    uint32_t curve_numbers[PLIM_CURVE_SOURCE_COUNT];
    bool is_stale; ///< The history has changed since it was last scanned
    int64_t scanned_us;
    PlimMeanSource source; ///< This and the next are what the passage was measured for
    PlimSpan selection;
    float held_high_db; ///< The highest that was drawn, slowly falling
    int64_t updated_us;
} PlimMixState;

/// Points `view` at its data.
void plim_mix_state_init(PlimMixState* state, PlimViewData* view, const PlimFeed* feed);
void plim_mix_state_release(PlimMixState* state);

/// Takes note of what a message changed in the mirror.
void plim_mix_state_apply_change(PlimMixState* state, PlimMirrorChange change);

/// Has the plots painted again, after a change of settings or of the references.
void plim_mix_state_invalidate(PlimMixState* state);

/// Call when the window has not been asking for curves, so that the spectrogram starts afresh.
static inline void plim_mix_state_interrupt(PlimMixState* state)
{
    state->is_interrupted = true;
}

/// Whether a new frame would show the curves or the spectrogram move.
bool plim_mix_state_is_moving(const PlimMixState* state);

/// Brings the data up to date for the next drawing: what moves with each frame, and the rest.
void plim_mix_state_show(PlimMixState* state);
void plim_mix_state_update(PlimMixState* state, int64_t now_us);

/// The whole programme as it is now. Returns false unless nearly all of it has a spectrum.
bool plim_mix_state_programme(const PlimMixState* state, PlimPassage* passage);

/// Makes a reference of the mean that is chosen. Returns false when that has no spectrum.
bool plim_mix_state_keep(PlimMixState* state, const char* name, PlimReference* reference);

#endif
