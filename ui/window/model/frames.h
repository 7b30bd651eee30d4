// When the window draws. Frames lie on a fixed grid of the monotonic clock, so that other work can
// wait for the next one and share its waking of the process.
#ifndef PLIM_UI_WINDOW_MODEL_FRAMES_H
#define PLIM_UI_WINDOW_MODEL_FRAMES_H

#include <stdint.h>

#define PLIM_FRAME_US 40000

/// The time of the last frame that is not later than `time_us`.
static inline int64_t plim_frame_before_us(int64_t time_us)
{
    return time_us - time_us % PLIM_FRAME_US;
}

#endif
