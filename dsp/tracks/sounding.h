// A track's figures that come from its K-weighted power: its loudness, when it sounds, and how it
// stands then against the others and the mix.
#ifndef PLIM_DSP_TRACKS_SOUNDING_H
#define PLIM_DSP_TRACKS_SOUNDING_H

#include "dsp/history/gating.h"
#include "dsp/tracks/figures.h"

#include <stdbool.h>
#include <stdint.h>

/// One signal's slots over a span.
typedef struct {
    float* powers;
    bool* is_whole;
} PlimPowerSeries;

/// What a track is set against.
typedef struct {
    uint32_t slot_count;
    bool* is_played;        ///< Whether some track has the whole slot
    double* counted_powers; ///< Of all counted tracks together
    PlimPowerSeries mix;    ///< None of it is whole when there is no mix
} PlimBackground;

/// Sets the flags, the loudness, the active time, the margin and the mix's figures. Overwrites
/// `scratch`.
void plim_sounding_measure(PlimPowerSeries track, bool is_counted, const PlimBackground* background,
                           PlimGating* scratch, PlimTrackFigures* figures);

#endif
