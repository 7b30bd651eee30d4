// A value on its way to another. It is a function of a count of frames, so it takes no work while
// nobody reads it, and how the host cuts its blocks cannot change it.
#ifndef PLIM_DSP_MONITOR_FADE_H
#define PLIM_DSP_MONITOR_FADE_H

#include <stdbool.h>
#include <stdint.h>

/// All zero rests at zero.
typedef struct {
    float from;
    float to;
    uint64_t end_frame;
    uint32_t frames;
    bool is_straight; ///< For a value that is sent on again before it arrives
} PlimFade;

/// Eases in and out, unless it is straight. From the end on it is exactly `to`.
static inline float plim_fade_at(const PlimFade* fade, uint64_t frame)
{
    if (frame >= fade->end_frame) {
        return fade->to;
    }
    const float left = (float)(uint32_t)(fade->end_frame - frame) / (float)fade->frames;
    const float share = fade->is_straight ? left : left * left * (3.0F - 2.0F * left);
    return fade->to + share * (fade->from - fade->to);
}

/// Sets out from where it is at `frame`, unless it is bound for `value` already. With no `frames`
/// it is there at once.
static inline void plim_fade_to(PlimFade* fade, float value, uint64_t frame, uint32_t frames)
{
    if (frames == 0) {
        *fade = (PlimFade){value, value, 0, 0, fade->is_straight};
    } else if (value != fade->to) {
        *fade =
            (PlimFade){plim_fade_at(fade, frame), value, frame + frames, frames, fade->is_straight};
    }
}

#endif
