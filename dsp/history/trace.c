#include "dsp/history/trace.h"

#include "dsp/base/level.h"
#include "dsp/history/blocks.h"

static float slot_true_peak_dbtp(const PlimSlot* slot, uint32_t channel_count)
{
    PlimLevelCode highest = 0;
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        highest = plim_level_higher(highest, slot->channels[channel].true_peak);
    }
    return plim_level_decode(highest);
}

static PlimTracePoint make_point(const PlimStore* store, int64_t index, const PlimBlocks* blocks,
                                 uint32_t block)
{
    PlimSlot slot;
    if (!plim_store_read(store, index, &slot)) {
        return (PlimTracePoint){PLIM_FLOOR_DB, PLIM_FLOOR_DB, PLIM_FLOOR_DB,
                                PLIM_FLOOR_DB, 0.0F,          false};
    }
    const bool running = plim_store_kind(store) == PLIM_STORE_RUNNING;
    return (PlimTracePoint){
        .momentary_lufs = plim_power_lufs(blocks->powers[PLIM_BLOCK_MOMENTARY][block]),
        .short_term_lufs = plim_power_lufs(blocks->powers[PLIM_BLOCK_SHORT_TERM][block]),
        .integrated_lufs = running ? plim_level_decode(slot.integrated) : PLIM_FLOOR_DB,
        .true_peak_dbtp = slot_true_peak_dbtp(&slot, plim_store_channel_count(store)),
        .gain_reduction_db = (float)slot.gain_reduction * PLIM_SLOT_GAIN_STEP_DB,
        .measured = true,
    };
}

void plim_trace_fill(const PlimStore* store, PlimSpan span, PlimTracePoint* points)
{
    PlimBlocks blocks;
    for (PlimSpan rest = span; !plim_span_is_empty(rest); rest.first += blocks.count) {
        plim_blocks_read(store, rest, INT64_MIN, &blocks);
        for (uint32_t i = 0; i < blocks.count; ++i) {
            *points++ = make_point(store, rest.first + i, &blocks, i);
        }
    }
}

void plim_trace_fill_integrated(const PlimStore* store, PlimSpan span, PlimGating* scratch,
                                PlimTracePoint* points)
{
    if (plim_store_kind(store) == PLIM_STORE_RUNNING) {
        return;
    }
    plim_gating_clear(scratch);
    PlimBlocks blocks;
    for (PlimSpan rest = span; !plim_span_is_empty(rest); rest.first += blocks.count) {
        plim_blocks_read(store, rest, span.first, &blocks);
        for (uint32_t i = 0; i < blocks.count; ++i, ++points) {
            plim_blocks_add(&blocks, i, i + 1, scratch);
            if (points->measured) {
                points->integrated_lufs = plim_gating_read(scratch).integrated_lufs;
            }
        }
    }
}

PlimSpanFigures plim_trace_measure(const PlimStore* store, PlimSpan span, PlimGating* scratch)
{
    const PlimSpan stored = plim_span_overlap(span, plim_store_span(store));
    plim_gating_clear(scratch);
    PlimBlocks blocks;
    for (PlimSpan rest = stored; !plim_span_is_empty(rest); rest.first += blocks.count) {
        plim_blocks_read(store, rest, span.first, &blocks);
        plim_blocks_add(&blocks, 0, blocks.count, scratch);
    }
    float true_peak_dbtp = PLIM_FLOOR_DB;
    uint64_t duration_ms = 0;
    for (int64_t index = stored.first; index < stored.end; ++index) {
        PlimSlot slot;
        plim_store_read(store, index, &slot);
        true_peak_dbtp =
            plim_max(true_peak_dbtp, slot_true_peak_dbtp(&slot, plim_store_channel_count(store)));
        duration_ms += (uint64_t)(slot.to_ms - slot.from_ms);
    }
    return (PlimSpanFigures){plim_gating_read(scratch), true_peak_dbtp,
                             (double)duration_ms / 1000.0};
}
