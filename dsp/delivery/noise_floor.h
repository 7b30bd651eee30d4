// The noise floor: the quietest 500 ms, taken every 100 ms, that hold no 100 ms of digital silence.
#ifndef PLIM_DSP_DELIVERY_NOISE_FLOOR_H
#define PLIM_DSP_DELIVERY_NOISE_FLOOR_H

#include <stdbool.h>
#include <stdint.h>

#define PLIM_NOISE_SLOTS 5U

/// A segment of frames, in all channels.
typedef struct {
    double energy; ///< The sum of squares
    uint32_t frames;
    uint32_t silent_head_frames; ///< How many at its start are zero in every channel
    uint32_t silent_tail_frames;
} PlimSegment;

/// Start it as zeros.
typedef struct {
    PlimSegment open;                    ///< The slot under way
    PlimSegment slots[PLIM_NOISE_SLOTS]; ///< The latest, the oldest first
    bool has_reading;
    double lowest_power; ///< The sum of squares for each frame
} PlimNoiseFloor;

/// Adds to the slot under way.
void plim_noise_floor_add(PlimNoiseFloor* meter, PlimSegment segment);

/// Call after each 100 ms.
void plim_noise_floor_end_slot(PlimNoiseFloor* meter);

#endif
