#include "dsp/tracks/lane.h"

#define PIECE_SLOTS 20U
#define SLOT_WORK 15U

static uint8_t measure_column(const PlimStore* store, PlimSpan span)
{
    float power_sum = 0.0F;
    uint32_t measured_ms = 0;
    for (int64_t first = span.first; first < span.end; first += PIECE_SLOTS) {
        const uint32_t count =
            span.end - first < PIECE_SLOTS ? (uint32_t)(span.end - first) : PIECE_SLOTS;
        PlimTrackSlot slots[PIECE_SLOTS];
        plim_store_snapshot_slots(store, first, count, slots);
        for (uint32_t i = 0; i < count; ++i) {
            power_sum += slots[i].power;
            measured_ms += slots[i].measured_ms;
        }
    }
    if (measured_ms == 0) {
        return PLIM_LANE_NOT_STORED;
    }
    const float level_lufs = plim_power_lufs(power_sum * PLIM_SLOT_MS / (float)measured_ms);
    const float steps = plim_max(2.0F * (level_lufs - PLIM_LANE_SILENT_LUFS), 0.0F);
    return (uint8_t)plim_min(PLIM_LANE_SILENT + steps + 0.5F, UINT8_MAX);
}

uint64_t plim_lane_fill(const PlimTrackSource* source, PlimSpan span,
                        uint8_t columns[PLIM_LANE_COLUMNS])
{
    const int64_t length = plim_span_is_empty(span) ? 0 : span.end - span.first;
    const int64_t origin = span.first + source->offset;
    for (int64_t column = 0; column < PLIM_LANE_COLUMNS; ++column) {
        const int64_t first = origin + column * length / PLIM_LANE_COLUMNS;
        const int64_t end = origin + (column + 1) * length / PLIM_LANE_COLUMNS;
        columns[column] =
            length ? measure_column(source->store, (PlimSpan){first, end > first ? end : first + 1})
                   : PLIM_LANE_NOT_STORED;
    }
    return (uint64_t)(length + PLIM_LANE_COLUMNS) * SLOT_WORK;
}
