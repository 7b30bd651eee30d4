// How many frames the last so many steps held, which turns a window's energy into a mean square.
// Steps differ in length at some rates, and around a pause or a jump.
#ifndef PLIM_DSP_BASE_SLIDING_FRAMES_H
#define PLIM_DSP_BASE_SLIDING_FRAMES_H

#include "dsp/base/grid.h"

#include <stdint.h>

/// A power of two above the longest window.
#define PLIM_SLIDING_FRAMES_STEPS 1024U

typedef struct {
    uint32_t newest;
    uint32_t totals[PLIM_SLIDING_FRAMES_STEPS]; ///< Running totals, counting round at 2^32
} PlimSlidingFrames;

static inline void plim_sliding_frames_push(PlimSlidingFrames* window, uint32_t frames)
{
    const uint32_t total = window->totals[window->newest] + frames;
    window->newest = (window->newest + 1) % PLIM_SLIDING_FRAMES_STEPS;
    window->totals[window->newest] = total;
}

/// Starts with a past of ordinary steps.
static inline void plim_sliding_frames_init(PlimSlidingFrames* window, uint32_t rate_hz)
{
    window->newest = 4 * PLIM_STEPS_PER_S;
    for (uint32_t step = 0; step <= window->newest; ++step) {
        window->totals[step] = plim_grid_step_start(rate_hz, step);
    }
}

static inline float plim_sliding_frames_count(const PlimSlidingFrames* window, uint32_t steps)
{
    const uint32_t oldest = (window->newest - steps) % PLIM_SLIDING_FRAMES_STEPS;
    return (float)(int32_t)(window->totals[window->newest] - window->totals[oldest]);
}

#endif
