#include "dsp/monitor/delay.h"

void plim_delay_set(PlimDelay* delay, uint32_t delay_frames, uint32_t fade_frames)
{
    delay->wanted_frames = delay_frames;
    delay->fade_frames = fade_frames;
    if (fade_frames == 0) {
        delay->new_frames = delay_frames;
        delay->old_share = (PlimFade){0};
    }
}

static const float* tap(const PlimDelay* delay, uint64_t frame, uint32_t delay_frames)
{
    static const float silence[2] = {0.0F, 0.0F};
    return frame < delay_frames ? silence
                                : delay->line[(frame - delay_frames) % PLIM_DELAY_LINE_FRAMES];
}

void plim_delay_splice(PlimDelay* delay, uint64_t frame, uint32_t fade_frames)
{
    delay->tail_share = (PlimFade){1.0F, 0.0F, frame + fade_frames, fade_frames, false};
}

/// A plain mirror image would reverse the slope at once, which clicks. So it begins upside down
/// about the last sample, and turns over in the first sixteenth of the fade.
static void add_tail(const PlimDelay* delay, uint64_t frame, float* pair)
{
    const PlimFade* const fade = &delay->tail_share;
    const uint64_t splice_frame = fade->end_frame - fade->frames;
    const PlimFade turn = {-1.0F, 1.0F, splice_frame + fade->frames / 16, fade->frames / 16, false};
    const float* const last = tap(delay, splice_frame, 1);
    const float* const mirrored = tap(delay, splice_frame, (uint32_t)(frame - splice_frame) + 2);
    for (uint32_t i = 0; i < 2; ++i) {
        const float tail = last[i] + plim_fade_at(&turn, frame) * (mirrored[i] - last[i]);
        pair[i] += plim_fade_at(fade, frame) * (tail - pair[i]);
    }
}

static void begin_fade(PlimDelay* delay, uint64_t frame)
{
    delay->old_frames = delay->new_frames;
    delay->new_frames = delay->wanted_frames;
    plim_fade_to(&delay->old_share, 1.0F, frame, 0);
    plim_fade_to(&delay->old_share, 0.0F, frame, delay->fade_frames);
}

void plim_delay_process(PlimDelay* delay, uint64_t first_frame, float* left, float* right,
                        uint32_t frames)
{
    for (uint32_t i = 0; i < frames; ++i) {
        const uint64_t frame = first_frame + i;
        float* const newest = delay->line[frame % PLIM_DELAY_LINE_FRAMES];
        newest[0] = left[i];
        newest[1] = right[i];
        if (frame < delay->tail_share.end_frame) {
            add_tail(delay, frame, newest);
        }
        if (delay->wanted_frames != delay->new_frames && frame >= delay->old_share.end_frame) {
            begin_fade(delay, frame);
        }
        const float* const pair = tap(delay, frame, delay->new_frames);
        left[i] = pair[0];
        right[i] = pair[1];
        if (frame < delay->old_share.end_frame) {
            const float share = plim_fade_at(&delay->old_share, frame);
            const float* const old = tap(delay, frame, delay->old_frames);
            left[i] += share * (old[0] - pair[0]);
            right[i] += share * (old[1] - pair[1]);
        }
    }
}
