#include "dsp/history/blocks.h"

#include <stdbool.h>

#define PAST_SLOTS (PLIM_SHORT_TERM_SLOTS - 1)

/// Blocks are summed this many side by side, which the compiler makes into vectors.
#define GROUP 16U

static const uint32_t block_slots[2] = {
    [PLIM_BLOCK_MOMENTARY] = PLIM_MOMENTARY_SLOTS,
    [PLIM_BLOCK_SHORT_TERM] = PLIM_SHORT_TERM_SLOTS,
};

/// `newest` is the first block's last slot.
static void average_group(const float* newest, uint32_t slot_count, float* means)
{
    float sums[GROUP] = {0};
    for (const float* slot = newest + 1 - slot_count; slot <= newest; ++slot) {
#pragma GCC unroll 1
        for (uint32_t i = 0; i < GROUP; ++i) {
            sums[i] += slot[i];
        }
    }
    for (uint32_t i = 0; i < GROUP; ++i) {
        means[i] = sums[i] / (float)slot_count;
    }
}

void plim_blocks_read(const PlimStore* store, PlimSpan span, int64_t origin, PlimBlocks* blocks)
{
    const PlimSpan part =
        plim_span_overlap(span, (PlimSpan){span.first, span.first + PLIM_MAX_BLOCKS});
    blocks->count = plim_span_is_empty(part) ? 0 : (uint32_t)(part.end - part.first);
    float powers[PAST_SLOTS + PLIM_MAX_BLOCKS] = {0};
    bool whole[PAST_SLOTS + PLIM_MAX_BLOCKS];
    const int64_t oldest = span.first - PAST_SLOTS;
    plim_store_read_powers(store, oldest, PAST_SLOTS + blocks->count, powers, whole);
    for (uint32_t i = 0; i < blocks->count; i += GROUP) {
        for (uint32_t kind = 0; kind < 2; ++kind) {
            average_group(powers + PAST_SLOTS + i, block_slots[kind], blocks->powers[kind] + i);
        }
    }
    uint32_t run = 0;
    for (uint32_t i = 0; i < PAST_SLOTS + blocks->count; ++i) {
        run = whole[i] && oldest + i >= origin ? run + 1 : 0;
        if (i >= PAST_SLOTS) {
            blocks->whole_slots[i - PAST_SLOTS] = run;
        }
    }
}

static void count_whole(const PlimBlocks* blocks, uint32_t first, uint32_t end, PlimGating* gating,
                        void (*count)(PlimGating*, PlimBlockKind, float))
{
    for (uint32_t i = first; i < end; ++i) {
        for (uint32_t kind = 0; kind < 2; ++kind) {
            if (blocks->whole_slots[i] >= block_slots[kind]) {
                count(gating, (PlimBlockKind)kind, blocks->powers[kind][i]);
            }
        }
    }
}

void plim_blocks_add(const PlimBlocks* blocks, uint32_t first, uint32_t end, PlimGating* gating)
{
    count_whole(blocks, first, end, gating, plim_gating_add);
}

void plim_blocks_remove(const PlimBlocks* blocks, uint32_t first, uint32_t end, PlimGating* gating)
{
    count_whole(blocks, first, end, gating, plim_gating_remove);
}
