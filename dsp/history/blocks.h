// The 400 ms and 3 s blocks that end with each of a few slots of a store.
#ifndef PLIM_DSP_HISTORY_BLOCKS_H
#define PLIM_DSP_HISTORY_BLOCKS_H

#include "dsp/history/gating.h"
#include "dsp/history/store.h"

#include <stdint.h>

#define PLIM_MAX_BLOCKS 32U

typedef struct {
    uint32_t count;
    /// By PlimBlockKind. What was not measured counts as silence. A block's power is the same to
    /// the last bit however it was asked for, which taking it out of the gating relies on.
    float powers[2][PLIM_MAX_BLOCKS];
    uint32_t whole_slots[PLIM_MAX_BLOCKS]; ///< How many whole slots in a row end here
} PlimBlocks;

/// Reads the blocks that end with the first PLIM_MAX_BLOCKS slots of `span`, or with all of them.
/// Slots before `origin` do not count as whole.
void plim_blocks_read(const PlimStore* store, PlimSpan span, int64_t origin, PlimBlocks* blocks);

/// Add and take out the blocks from `first` up to `end` that consist of whole slots.
void plim_blocks_add(const PlimBlocks* blocks, uint32_t first, uint32_t end, PlimGating* gating);
void plim_blocks_remove(const PlimBlocks* blocks, uint32_t first, uint32_t end, PlimGating* gating);

#endif
