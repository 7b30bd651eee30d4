#include "dsp/spectrum/band_meter.h"

#include "dsp/base/grid.h"
#include "dsp/base/level.h"

#include <math.h>

#define SIZE ((int64_t)PLIM_TRANSFORM_SIZE)

/// The sum of the taper's squares.
#define WHOLE_WEIGHT ((float)PLIM_NYQUIST_BIN)

/// A batch with less weight than this says too little to stand for its time, and joins the next.
#define LEAST_WEIGHT (WHOLE_WEIGHT / 4.0F)

/// Only a stretch shorter than its fades would need more.
#define MOST_MAKEUP 4.0F

static int64_t clamp(int64_t value, int64_t low, int64_t high)
{
    const int64_t raised = value > low ? value : low;
    return raised < high ? raised : high;
}

uint32_t plim_band_meter_init(PlimBandMeter* meter, uint32_t rate_hz, PlimBandSlopes slopes)
{
    meter->state = PLIM_BAND_METER_IDLE;
    meter->rate_hz = rate_hz;
    plim_band_plan_init(&meter->plan, rate_hz, slopes);
    for (uint32_t i = 0; i < PLIM_EDGE_FADE; ++i) {
        meter->fade[i] = (float)(0.5 - 0.5 * cos(M_PI * (i + 0.5) / PLIM_EDGE_FADE));
    }
    return meter->plan.groups[meter->plan.group_count - 1].octave + 1;
}

static void begin_batch(const PlimBandMeter* meter, PlimBandBatch* batch, int64_t frame)
{
    batch->first_frame = frame;
    batch->end_frame = frame;
    batch->slot_end_frame = plim_band_queue_slot_end(&meter->queue, frame);
    batch->due_weight = 0.0F;
    batch->weight = 0.0F;
    batch->bins.count = 0;
}

void plim_band_meter_start(PlimBandMeter* meter, const PlimOctaves* octaves, int64_t frame,
                           PlimEdge edge)
{
    meter->state = PLIM_BAND_METER_MEASURING;
    meter->start_edge = edge;
    meter->start = octaves->ends[0];
    meter->stop = INT64_MAX;
    meter->frame_offset = frame - meter->start;
    plim_band_queue_begin(&meter->queue, meter->rate_hz, frame);
    for (uint32_t i = 0; i < meter->plan.group_count; ++i) {
        // After silence, what the filters make ahead of the start belongs to the stretch too.
        const uint32_t octave = meter->plan.groups[i].octave;
        const int64_t first =
            edge == PLIM_EDGE_SILENCE ? octaves->ends[octave] : meter->start >> octave;
        // On the programme's own grid, so that a replay of the same audio gives the same bands.
        const int64_t hop = meter->plan.groups[i].hop;
        const int64_t offset = plim_floor_divide(meter->frame_offset, INT64_C(1) << octave);
        meter->batches[i].next_end = (plim_floor_divide(first + offset, hop) + 1) * hop - offset;
        begin_batch(meter, &meter->batches[i], frame);
    }
}

/// The first transforms of a stretch lie mostly before it, and may stand for none of its time.
static bool can_stand_alone(const PlimBandBatch* batch)
{
    return batch->weight >= LEAST_WEIGHT && batch->end_frame > batch->first_frame;
}

static void queue_batch(PlimBandMeter* meter, uint32_t index)
{
    const PlimBandGroup* const group = &meter->plan.groups[index];
    PlimBandBatch* const batch = &meter->batches[index];
    const float makeup =
        batch->weight > 0.0F ? plim_min(batch->due_weight / batch->weight, MOST_MAKEUP) : 1.0F;
    const float gain = (float)((group->hop << group->octave) / PLIM_BINS_GAIN) / WHOLE_WEIGHT;
    const float scale = batch->bins.count > 0 ? makeup * gain : 0.0F;
    PlimBands energy;
    for (uint32_t band = group->first_band; band < group->end_band; ++band) {
        energy.powers[band] = (PlimPairPower){0.0F, 0.0F, 0.0F};
        plim_pair_add(&energy.powers[band], plim_band_plan_sum(&meter->plan, band, &batch->bins),
                      scale);
    }
    plim_band_queue_add(&meter->queue, group, &energy, batch->first_frame, batch->end_frame);
    begin_batch(meter, batch, batch->end_frame);
}

/// The mask at a distance inward from an edge.
static float mask_at(const PlimBandMeter* meter, PlimEdge edge, int64_t distance)
{
    if (edge == PLIM_EDGE_SILENCE || distance >= PLIM_EDGE_FADE) {
        return 1.0F;
    }
    return distance < 0 ? 0.0F : meter->fade[distance];
}

/// A stop in mid-signal fades out where the octave ends, which is a little before the stop.
static void transform_edge(const PlimBandMeter* meter, const PlimOctaves* octaves, uint32_t octave,
                           PlimBandBatch* batch)
{
    const int64_t first = batch->next_end - SIZE;
    const int64_t start = (meter->start >> octave) - first;
    const int64_t stop = (meter->stop >> octave) - first;
    const int64_t last = octaves->ends[octave] - 1 - first;
    const PlimEdge stop_edge =
        meter->state == PLIM_BAND_METER_STOPPED ? meter->stop_edge : PLIM_EDGE_SILENCE;
    PlimTaper masked;
    float due_weight = 0.0F;
    float weight = 0.0F;
    for (int64_t i = 0; i < SIZE; ++i) {
        const float whole = meter->plan.taper.values[i];
        masked.values[i] = whole * mask_at(meter, meter->start_edge, i - start) *
                           mask_at(meter, stop_edge, last - i);
        if (i >= start && i < stop) {
            due_weight += whole * whole;
            weight += masked.values[i] * masked.values[i];
        }
    }
    batch->due_weight += due_weight;
    batch->weight += weight;
    if (last >= 0) {
        plim_octaves_transform(octaves, octave, batch->next_end, &masked, &batch->bins, NULL);
    }
}

/// A transform stands for one hop about its middle. One that reaches the end of a slot is a
/// batch by itself, so that the others' energy stays in the slot that it came from.
static void run_group(PlimBandMeter* meter, const PlimOctaves* octaves, uint32_t index,
                      PlimBins* shared)
{
    const uint32_t octave = meter->plan.groups[index].octave;
    PlimBandBatch* const batch = &meter->batches[index];
    const int64_t hop = meter->plan.groups[index].hop;
    for (; batch->next_end <= octaves->ends[octave]; batch->next_end += hop) {
        const int64_t end_frame =
            ((batch->next_end - (SIZE - hop) / 2) << octave) + meter->frame_offset;
        if (end_frame >= batch->slot_end_frame && can_stand_alone(batch)) {
            queue_batch(meter, index);
        }
        if (batch->next_end - SIZE < (meter->start >> octave) + PLIM_EDGE_FADE) {
            transform_edge(meter, octaves, octave, batch);
        } else {
            plim_octaves_transform(octaves, octave, batch->next_end, &meter->plan.taper,
                                   &batch->bins, shared);
            batch->due_weight += WHOLE_WEIGHT;
            batch->weight += WHOLE_WEIGHT;
        }
        batch->end_frame = clamp(end_frame, batch->first_frame, INT64_MAX);
        if (end_frame >= batch->slot_end_frame && can_stand_alone(batch)) {
            queue_batch(meter, index);
        }
    }
}

void plim_band_meter_run(PlimBandMeter* meter, const PlimOctaves* octaves, PlimBins* shared)
{
    for (uint32_t i = 0; i < meter->plan.group_count; ++i) {
        if (meter->batches[i].next_end <= octaves->ends[meter->plan.groups[i].octave]) {
            run_group(meter, octaves, i, i == 0 ? shared : NULL);
        }
    }
}

static void finish_group(PlimBandMeter* meter, const PlimOctaves* octaves, uint32_t index)
{
    const uint32_t octave = meter->plan.groups[index].octave;
    PlimBandBatch* const batch = &meter->batches[index];
    if (can_stand_alone(batch)) {
        queue_batch(meter, index);
    }
    const int64_t end = clamp(octaves->ends[octave], meter->stop >> octave, INT64_MAX);
    for (; batch->next_end - SIZE < end; batch->next_end += meter->plan.groups[index].hop) {
        transform_edge(meter, octaves, octave, batch);
    }
    batch->end_frame = meter->stop + meter->frame_offset;
    queue_batch(meter, index);
}

void plim_band_meter_stop(PlimBandMeter* meter, PlimOctaves* octaves, PlimEdge edge)
{
    if (octaves->ends[0] == meter->start) {
        meter->state = PLIM_BAND_METER_IDLE;
        return;
    }
    meter->state = PLIM_BAND_METER_STOPPED;
    meter->stop_edge = edge;
    meter->stop = octaves->ends[0];
    if (edge == PLIM_EDGE_SILENCE) {
        plim_octaves_ring_out(octaves);
    } else {
        plim_octaves_pad(octaves);
    }
    for (uint32_t i = 0; i < meter->plan.group_count; ++i) {
        finish_group(meter, octaves, i);
    }
}

bool plim_band_meter_take(PlimBandMeter* meter, PlimBandSlot* slot)
{
    if (meter->state == PLIM_BAND_METER_IDLE) {
        return false;
    }
    PlimBandQueue* const queue = &meter->queue;
    int64_t end = queue->due_frame;
    for (uint32_t i = 0; i < meter->plan.group_count; ++i) {
        end = clamp(meter->batches[i].first_frame, INT64_MIN, end);
    }
    const bool is_finished =
        meter->state == PLIM_BAND_METER_STOPPED ? end > queue->next_frame : end == queue->due_frame;
    if (is_finished) {
        plim_band_queue_take(queue, end, slot);
    }
    return is_finished;
}
