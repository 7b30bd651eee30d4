// What is said of a track among others, as plain data with no padding. It is defined in
// docs/reference/tracks.md.
#ifndef PLIM_DSP_TRACKS_FIGURES_H
#define PLIM_DSP_TRACKS_FIGURES_H

#include "dsp/base/bands.h"

#include <stdint.h>

#define PLIM_MAX_TRACKS 128U

typedef enum {
    PLIM_TRACK_HAS_MARGIN = 1U << 0U, ///< It is counted and sounds, and the others are not silent
    PLIM_TRACK_HAS_MIX = 1U << 1U,    ///< The mix is stored for some of the time that it sounds
} PlimTrackFigureFlag;

/// All are of one span. A level is PLIM_FLOOR_DB where there is none.
typedef struct {
    uint32_t flags; ///< PlimTrackFigureFlag bits
    float integrated_lufs;
    float peak_dbfs;
    float stored_percent; ///< Of the time that any track has stored. The rest counts as silence
    float active_percent;
    float margin_lu;
    float mix_loudness_lufs;
    float mix_stored_percent; ///< Of the time that it sounds, which `mix_loudness_lufs` is of
    float band_powers[PLIM_BAND_COUNT]; ///< Means, summed over its channels
} PlimTrackFigures;

/// What all the tracks come to.
typedef struct {
    float duration_s;                   ///< The time in the span that any track has stored
    float band_powers[PLIM_BAND_COUNT]; ///< Of the counted ones together
} PlimTrackTotals;

/// How far another track covers one.
typedef struct {
    float percent;
    uint16_t track; ///< The other's place in the list
    uint16_t band;  ///< The one that adds most to it
} PlimCover;

/// A counted track's percentage of a band's power. It is 0 where all are silent.
static inline float plim_track_share_percent(const PlimTrackFigures* figures,
                                             const PlimTrackTotals* totals, uint32_t band)
{
    const float total = totals->band_powers[band];
    return total > 0.0F ? 100.0F * figures->band_powers[band] / total : 0.0F;
}

#endif
