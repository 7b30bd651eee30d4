// A lane: a track's loudness along a span, in as many columns as are drawn. Not for the audio
// thread.
#ifndef PLIM_DSP_TRACKS_LANE_H
#define PLIM_DSP_TRACKS_LANE_H

#include "dsp/tracks/comparison.h"

#include <stdint.h>

#define PLIM_LANE_COLUMNS 480U

/// A column is one of these two, or a loudness in half LU above the second.
#define PLIM_LANE_NOT_STORED 0U
#define PLIM_LANE_SILENT 1U
#define PLIM_LANE_SILENT_LUFS (-70.0F)

static inline float plim_lane_lufs(uint8_t column)
{
    return PLIM_LANE_SILENT_LUFS + 0.5F * ((float)column - PLIM_LANE_SILENT);
}

/// Each column is the mean power of what is stored of its equal part of the span, or of the one
/// slot that it lies in. Returns the work done, as plim_track_comparison_step() counts it.
uint64_t plim_lane_fill(const PlimTrackSource* source, PlimSpan span,
                        uint8_t columns[PLIM_LANE_COLUMNS]);

#endif
