// The time grid that the meters step on: 250 steps a second at any rate. Step k starts at frame
// floor(k * rate / 250), so steps may differ by a frame but never drift.
#ifndef PLIM_DSP_BASE_GRID_H
#define PLIM_DSP_BASE_GRID_H

#include <stdbool.h>
#include <stdint.h>

#define PLIM_SLOTS_PER_S 10
#define PLIM_SLOT_MS 100U
#define PLIM_MOMENTARY_SLOTS 4
#define PLIM_SHORT_TERM_SLOTS 30

#define PLIM_STEPS_PER_S 250U
#define PLIM_SLOT_STEPS (PLIM_STEPS_PER_S / PLIM_SLOTS_PER_S)
#define PLIM_MOMENTARY_STEPS (PLIM_MOMENTARY_SLOTS * PLIM_SLOT_STEPS)
#define PLIM_SHORT_TERM_STEPS (PLIM_SHORT_TERM_SLOTS * PLIM_SLOT_STEPS)

typedef struct {
    uint32_t rate_hz;
    uint32_t step;        ///< Within its second
    uint32_t frames_left; ///< In that step
} PlimGrid;

/// Where a frame lies among the slots.
typedef struct {
    int64_t index;
    uint32_t offset_frames;
    uint32_t length_frames;
} PlimSlotPlace;

/// Division that rounds down, for a positive divisor.
static inline int64_t plim_floor_divide(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

static inline uint32_t plim_grid_max_step_frames(uint32_t rate_hz)
{
    return (rate_hz + PLIM_STEPS_PER_S - 1) / PLIM_STEPS_PER_S;
}

/// The frame within a second at which a step from 0 to PLIM_STEPS_PER_S starts.
static inline uint32_t plim_grid_step_start(uint32_t rate_hz, uint32_t step)
{
    return step * rate_hz / PLIM_STEPS_PER_S;
}

static inline void plim_grid_next_step(PlimGrid* grid)
{
    grid->step = grid->step + 1 == PLIM_STEPS_PER_S ? 0 : grid->step + 1;
    grid->frames_left = plim_grid_step_start(grid->rate_hz, grid->step + 1) -
                        plim_grid_step_start(grid->rate_hz, grid->step);
}

/// The grid as it stands just before `frame`, which may be negative.
PlimGrid plim_grid_at(uint32_t rate_hz, int64_t frame);

PlimSlotPlace plim_grid_slot_at(uint32_t rate_hz, int64_t frame);

/// The first frame of slot `index`.
int64_t plim_grid_slot_start(uint32_t rate_hz, int64_t index);

#endif
