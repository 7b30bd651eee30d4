#include "dsp/base/grid.h"

static uint32_t frame_in_second(uint32_t rate_hz, int64_t frame)
{
    return (uint32_t)(frame - plim_floor_divide(frame, rate_hz) * rate_hz);
}

PlimGrid plim_grid_at(uint32_t rate_hz, int64_t frame)
{
    const uint32_t offset = frame_in_second(rate_hz, frame);
    const uint32_t step = ((offset + 1) * PLIM_STEPS_PER_S - 1) / rate_hz;
    return (PlimGrid){rate_hz, step, plim_grid_step_start(rate_hz, step + 1) - offset};
}

PlimSlotPlace plim_grid_slot_at(uint32_t rate_hz, int64_t frame)
{
    const uint32_t slot = plim_grid_at(rate_hz, frame).step / PLIM_SLOT_STEPS;
    const uint32_t start = plim_grid_step_start(rate_hz, slot * PLIM_SLOT_STEPS);
    return (PlimSlotPlace){
        .index = plim_floor_divide(frame, rate_hz) * PLIM_SLOTS_PER_S + slot,
        .offset_frames = frame_in_second(rate_hz, frame) - start,
        .length_frames = plim_grid_step_start(rate_hz, (slot + 1) * PLIM_SLOT_STEPS) - start,
    };
}

int64_t plim_grid_slot_start(uint32_t rate_hz, int64_t index)
{
    const int64_t second = plim_floor_divide(index, PLIM_SLOTS_PER_S);
    const uint32_t slot = (uint32_t)(index - second * PLIM_SLOTS_PER_S);
    return second * rate_hz + plim_grid_step_start(rate_hz, slot * PLIM_SLOT_STEPS);
}
