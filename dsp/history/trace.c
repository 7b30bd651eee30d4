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

static PlimTracePoint make_point(const PlimRecord* record, int64_t index, const PlimBlocks* blocks,
                                 uint32_t block)
{
    PlimSlot slot;
    if (!plim_record_read(record, index, &slot)) {
        return (PlimTracePoint){PLIM_FLOOR_DB, PLIM_FLOOR_DB, PLIM_FLOOR_DB,
                                PLIM_FLOOR_DB, 0.0F,          false};
    }
    const bool running = plim_record_kind(record) == PLIM_RECORD_RUNNING;
    return (PlimTracePoint){
        .momentary_lufs = plim_power_lufs(blocks->powers[PLIM_BLOCK_MOMENTARY][block]),
        .short_term_lufs = plim_power_lufs(blocks->powers[PLIM_BLOCK_SHORT_TERM][block]),
        .integrated_lufs = running ? plim_level_decode(slot.integrated) : PLIM_FLOOR_DB,
        .true_peak_dbtp = slot_true_peak_dbtp(&slot, plim_record_channel_count(record)),
        .gain_reduction_db = (float)slot.gain_reduction * PLIM_SLOT_GAIN_STEP_DB,
        .measured = true,
    };
}

void plim_trace_fill(const PlimRecord* record, PlimSpan span, PlimTracePoint* points)
{
    PlimBlocks blocks;
    for (PlimSpan rest = span; !plim_span_is_empty(rest); rest.first += blocks.count) {
        plim_blocks_read(record, rest, INT64_MIN, &blocks);
        for (uint32_t i = 0; i < blocks.count; ++i) {
            *points++ = make_point(record, rest.first + i, &blocks, i);
        }
    }
}

void plim_trace_fill_integrated(const PlimRecord* record, PlimSpan span, PlimGating* scratch,
                                PlimTracePoint* points)
{
    if (plim_record_kind(record) == PLIM_RECORD_RUNNING) {
        return;
    }
    plim_gating_clear(scratch);
    PlimBlocks blocks;
    for (PlimSpan rest = span; !plim_span_is_empty(rest); rest.first += blocks.count) {
        plim_blocks_read(record, rest, span.first, &blocks);
        for (uint32_t i = 0; i < blocks.count; ++i, ++points) {
            plim_blocks_add(&blocks, i, i + 1, scratch);
            if (points->measured) {
                points->integrated_lufs = plim_gating_read(scratch).integrated_lufs;
            }
        }
    }
}

PlimSpanFigures plim_trace_measure(const PlimRecord* record, PlimSpan span, PlimGating* scratch)
{
    const PlimSpan stored = plim_span_overlap(span, plim_record_span(record));
    plim_gating_clear(scratch);
    PlimBlocks blocks;
    for (PlimSpan rest = stored; !plim_span_is_empty(rest); rest.first += blocks.count) {
        plim_blocks_read(record, rest, span.first, &blocks);
        plim_blocks_add(&blocks, 0, blocks.count, scratch);
    }
    float true_peak_dbtp = PLIM_FLOOR_DB;
    uint64_t duration_ms = 0;
    for (int64_t index = stored.first; index < stored.end; ++index) {
        PlimSlot slot;
        plim_record_read(record, index, &slot);
        true_peak_dbtp =
            plim_max(true_peak_dbtp, slot_true_peak_dbtp(&slot, plim_record_channel_count(record)));
        duration_ms += (uint64_t)(slot.to_ms - slot.from_ms);
    }
    return (PlimSpanFigures){plim_gating_read(scratch), true_peak_dbtp,
                             (double)duration_ms / 1000.0};
}
