// The side chain's delay, which puts it in time with the input. A new delay fades in over the old,
// and so does a new source.
#ifndef PLIM_DSP_MONITOR_DELAY_H
#define PLIM_DSP_MONITOR_DELAY_H

#include "dsp/base/settings.h"
#include "dsp/monitor/fade.h"

#include <stdint.h>

/// A power of two above the longest delay.
#define PLIM_DELAY_LINE_FRAMES (UINT64_C(2) * PLIM_MAX_SIDE_CHAIN_DELAY_FRAMES)

typedef struct {
    uint32_t wanted_frames; ///< Taken up when no fade is under way
    uint32_t fade_frames;
    uint32_t new_frames;
    uint32_t old_frames;
    PlimFade old_share;
    PlimFade tail_share; ///< Of the source before the last splice
    float line[PLIM_DELAY_LINE_FRAMES][2];
} PlimDelay;

/// With no `fade_frames` it changes at once.
void plim_delay_set(PlimDelay* delay, uint32_t delay_frames, uint32_t fade_frames);

/// From `frame` on, fades from the source so far to another. The old one may be gone, so its last
/// frames are played backwards in its place.
void plim_delay_splice(PlimDelay* delay, uint64_t frame, uint32_t fade_frames);

/// Delays a pair in place. Frames are counted without a gap, and silence comes before frame 0, so
/// starting again takes no clearing.
void plim_delay_process(PlimDelay* delay, uint64_t first_frame, float* left, float* right,
                        uint32_t frames);

#endif
