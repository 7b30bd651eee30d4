#include "dsp/delivery/noise_floor.h"

#include <string.h>

void plim_noise_floor_add(PlimNoiseFloor* meter, PlimSegment segment)
{
    PlimSegment* const open = &meter->open;
    if (open->silent_head_frames == open->frames) {
        open->silent_head_frames += segment.silent_head_frames;
    }
    open->silent_tail_frames =
        segment.silent_tail_frames +
        (segment.silent_tail_frames == segment.frames ? open->silent_tail_frames : 0);
    open->energy += segment.energy;
    open->frames += segment.frames;
}

void plim_noise_floor_end_slot(PlimNoiseFloor* meter)
{
    memmove(meter->slots, meter->slots + 1, (PLIM_NOISE_SLOTS - 1) * sizeof meter->slots[0]);
    meter->slots[PLIM_NOISE_SLOTS - 1] = meter->open;
    meter->open = (PlimSegment){0};

    double energy = 0;
    uint32_t frames = 0;
    uint32_t silent_frames = 0;
    for (const PlimSegment* slot = meter->slots; slot < meter->slots + PLIM_NOISE_SLOTS; ++slot) {
        // 100 ms of digital silence fills a slot or straddles two. Before the fifth slot, the
        // empty ones end the search here too.
        if (silent_frames + slot->silent_head_frames >= slot->frames) {
            return;
        }
        silent_frames = slot->silent_tail_frames;
        energy += slot->energy;
        frames += slot->frames;
    }
    if (!meter->has_reading || energy / frames < meter->lowest_power) {
        meter->has_reading = true;
        meter->lowest_power = energy / frames;
    }
}
