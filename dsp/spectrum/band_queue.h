// The slots whose bands are still being gathered. The low bands of a moment are known later than
// the high ones, so a slot waits here until all have come.
#ifndef PLIM_DSP_SPECTRUM_BAND_QUEUE_H
#define PLIM_DSP_SPECTRUM_BAND_QUEUE_H

#include "dsp/base/bands.h"
#include "dsp/spectrum/band_plan.h"

#include <stdbool.h>
#include <stdint.h>

/// Well above the longest wait, which is 1.6 s.
#define PLIM_BAND_QUEUE_SLOTS 24U

/// All frames are the programme's.
typedef struct {
    uint32_t rate_hz;
    int64_t next_frame;                        ///< The first that has not been taken
    int64_t due_frame;                         ///< The end of its slot
    PlimBands energies[PLIM_BAND_QUEUE_SLOTS]; ///< Sums over frames, at the slot's index and round
} PlimBandQueue;

void plim_band_queue_begin(PlimBandQueue* queue, uint32_t rate_hz, int64_t frame);

/// The end of the slot that a frame lies in.
int64_t plim_band_queue_slot_end(const PlimBandQueue* queue, int64_t frame);

/// Spreads a group's part of `energy` evenly over the frames from `first` up to a later `end`.
void plim_band_queue_add(PlimBandQueue* queue, const PlimBandGroup* group, const PlimBands* energy,
                         int64_t first, int64_t end);

/// Takes the oldest slot up to frame `end`, which is after `next_frame` and at most `due_frame`.
void plim_band_queue_take(PlimBandQueue* queue, int64_t end, PlimBandSlot* slot);

#endif
