// Momentary and short-term loudness, as weighted mean squares, stepped on the grid.
#ifndef PLIM_DSP_METERS_LOUDNESS_H
#define PLIM_DSP_METERS_LOUDNESS_H

#include "dsp/base/grid.h"
#include "dsp/base/sliding_frames.h"
#include "dsp/base/sliding_window.h"

#include <stdint.h>
#include <string.h>

typedef struct {
    float momentary_power;
    float short_term_power;
    PLIM_SLIDING_WINDOW(PLIM_MOMENTARY_STEPS) momentary;
    PLIM_SLIDING_WINDOW(PLIM_SHORT_TERM_STEPS) short_term;
    PlimSlidingFrames frames;
} PlimLoudness;

/// Starts with a past of silence.
static inline void plim_loudness_init(PlimLoudness* loudness, uint32_t rate_hz)
{
    memset(loudness, 0, sizeof(*loudness));
    plim_sliding_frames_init(&loudness->frames, rate_hz);
}

/// `energy` is the step's sum of K-weighted, channel-weighted squares.
static inline void plim_loudness_step(PlimLoudness* loudness, float energy, uint32_t frames)
{
    plim_sliding_frames_push(&loudness->frames, frames);
    loudness->momentary_power = PLIM_SLIDING_SUM(&loudness->momentary, energy) /
                                plim_sliding_frames_count(&loudness->frames, PLIM_MOMENTARY_STEPS);
    loudness->short_term_power =
        PLIM_SLIDING_SUM(&loudness->short_term, energy) /
        plim_sliding_frames_count(&loudness->frames, PLIM_SHORT_TERM_STEPS);
}

#endif
