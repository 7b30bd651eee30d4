#include "dsp/programme/timeline.h"

#include "dsp/base/level.h"
#include "dsp/history/blocks.h"

#include <math.h>

void plim_timeline_clear(PlimTimeline* timeline)
{
    plim_store_clear(timeline->store);
    plim_totals_clear(&timeline->totals);
    timeline->counted_end = INT64_MAX;
}

/// Whether the audio is another, and not the same again with other dither or rounding.
static bool differs(float old_power, float new_power)
{
    return fabsf(new_power - old_power) > 0.01F * old_power + 1e-9F;
}

static PlimLevelCode block_level(const PlimBlocks* blocks, PlimBlockKind kind, uint32_t block)
{
    return plim_level_encode(plim_power_lufs(blocks->powers[kind][block]));
}

/// A slot's maximum of one kind, from what its blocks, this pass and the earlier pass say.
static PlimLevelCode choose_maximum(PlimLevelCode of_block, PlimLevelCode of_pass,
                                    PlimLevelCode earlier, bool earlier_counts)
{
    return plim_level_higher(plim_level_higher(of_block, of_pass), earlier_counts ? earlier : 0);
}

/// The slots after a changed one have maxima from windows that reached back into it. Until they
/// are played again, the blocks that end with them are all that is known.
static void revise_later_maxima(PlimTimeline* timeline, int64_t index, const PlimBlocks* blocks)
{
    for (uint32_t i = 1; i < blocks->count; ++i) {
        if (i <= PLIM_MOMENTARY_SLOTS) {
            plim_store_amend(timeline->store, index + i, PLIM_WORD_MAX_MOMENTARY,
                             block_level(blocks, PLIM_BLOCK_MOMENTARY, i));
        }
        plim_store_amend(timeline->store, index + i, PLIM_WORD_MAX_SHORT_TERM,
                         block_level(blocks, PLIM_BLOCK_SHORT_TERM, i));
    }
}

/// How many of the blocks that start at slot `index` belong in the gating so far.
static uint32_t counted_blocks(const PlimTimeline* timeline, int64_t index,
                               const PlimBlocks* blocks)
{
    if (timeline->counted_end >= index + blocks->count) {
        return blocks->count;
    }
    return timeline->counted_end > index ? (uint32_t)(timeline->counted_end - index) : 0;
}

/// Writes the slot and brings the gating up to date. Leaves the blocks that it is part of.
static void exchange(PlimTimeline* timeline, int64_t index, const PlimSlot* slot,
                     PlimBlocks* blocks)
{
    const PlimSpan stored =
        plim_span_join(plim_store_span(timeline->store), (PlimSpan){index, index + 1});
    const PlimSpan affected =
        plim_span_overlap(stored, (PlimSpan){index, index + PLIM_SHORT_TERM_SLOTS + 1});
    plim_blocks_read(timeline->store, affected, INT64_MIN, blocks);
    const uint32_t counted = counted_blocks(timeline, index, blocks);
    plim_blocks_remove(blocks, 0, counted, timeline->ledger->gating);
    plim_store_write(timeline->store, index, slot);
    plim_blocks_read(timeline->store, affected, INT64_MIN, blocks);
    plim_blocks_add(blocks, 0, counted, timeline->ledger->gating);
}

static void publish_figures(PlimTimeline* timeline)
{
    if (!plim_timeline_is_recounting(timeline)) {
        timeline->ledger->figures = plim_gating_read(timeline->ledger->gating);
    }
}

void plim_timeline_store(PlimTimeline* timeline, int64_t index, const PlimSlot* slot,
                         int64_t played_slots)
{
    PlimStore* const store = timeline->store;
    PlimSlot old;
    PlimBlocks blocks;
    plim_store_read(store, index, &old);
    exchange(timeline, index, slot, &blocks);

    const bool changed = differs(old.power, slot->power);
    plim_store_amend(store, index, PLIM_WORD_MAX_MOMENTARY,
                     choose_maximum(block_level(&blocks, PLIM_BLOCK_MOMENTARY, 0),
                                    slot->max_momentary, old.max_momentary,
                                    !changed && played_slots < PLIM_MOMENTARY_SLOTS));
    plim_store_amend(store, index, PLIM_WORD_MAX_SHORT_TERM,
                     choose_maximum(block_level(&blocks, PLIM_BLOCK_SHORT_TERM, 0),
                                    slot->max_short_term, old.max_short_term,
                                    !changed && played_slots < PLIM_SHORT_TERM_SLOTS));
    if (changed) {
        revise_later_maxima(timeline, index, &blocks);
    }

    plim_totals_count(&timeline->totals, &old, -1);
    plim_totals_count(&timeline->totals, slot, 1);
    plim_totals_review_page(&timeline->totals, store, index);
    const int64_t last = index + blocks.count - 1;
    if (changed && plim_store_page_place(last) != plim_store_page_place(index)) {
        plim_totals_review_page(&timeline->totals, store, last);
    }
    publish_figures(timeline);
    plim_ledger_log(timeline->ledger, index);
}

void plim_timeline_begin_recount(PlimTimeline* timeline)
{
    const PlimSpan span = plim_store_span(timeline->store);
    timeline->counted_end = plim_span_is_empty(span) ? INT64_MAX : span.first;
}

void plim_timeline_recount(PlimTimeline* timeline)
{
    const int64_t end = plim_store_span(timeline->store).end;
    PlimBlocks blocks;
    plim_blocks_read(timeline->store, (PlimSpan){timeline->counted_end, end}, INT64_MIN, &blocks);
    plim_blocks_add(&blocks, 0, blocks.count, timeline->ledger->gating);
    timeline->counted_end += blocks.count;
    if (timeline->counted_end >= end) {
        timeline->counted_end = INT64_MAX;
        publish_figures(timeline);
    }
}

void plim_timeline_total(PlimTimeline* timeline)
{
    const PlimSpan span = plim_store_span(timeline->store);
    plim_totals_clear(&timeline->totals);
    for (int64_t index = span.first; index < span.end; ++index) {
        PlimSlot slot;
        plim_store_read(timeline->store, index, &slot);
        plim_totals_count(&timeline->totals, &slot, 1);
        if (index == span.first || index % PLIM_PAGE_SLOTS == 0) {
            plim_totals_review_page(&timeline->totals, timeline->store, index);
        }
    }
    const PlimSpan seconds = plim_span_seconds(span);
    for (int64_t second = seconds.first; second < seconds.end; ++second) {
        uint16_t words[PLIM_SECOND_WORDS];
        if (plim_store_read_second(timeline->store, second, words)) {
            plim_totals_count_second(&timeline->totals, words, 1);
        }
    }
}
