#include "dsp/spectrum/band_queue.h"

#include "dsp/base/grid.h"

#include <string.h>

static PlimBands* energy_of(PlimBandQueue* queue, int64_t index)
{
    const int64_t rounds = plim_floor_divide(index, PLIM_BAND_QUEUE_SLOTS);
    return &queue->energies[index - rounds * PLIM_BAND_QUEUE_SLOTS];
}

int64_t plim_band_queue_slot_end(const PlimBandQueue* queue, int64_t frame)
{
    const PlimSlotPlace place = plim_grid_slot_at(queue->rate_hz, frame);
    return frame - place.offset_frames + place.length_frames;
}

void plim_band_queue_begin(PlimBandQueue* queue, uint32_t rate_hz, int64_t frame)
{
    queue->rate_hz = rate_hz;
    queue->next_frame = frame;
    queue->due_frame = plim_band_queue_slot_end(queue, frame);
    memset(queue->energies, 0, sizeof(queue->energies));
}

void plim_band_queue_add(PlimBandQueue* queue, const PlimBandGroup* group, const PlimBands* energy,
                         int64_t first, int64_t end)
{
    for (int64_t frame = first; frame < end;) {
        const PlimSlotPlace place = plim_grid_slot_at(queue->rate_hz, frame);
        const int64_t room = place.length_frames - place.offset_frames;
        const int64_t frames = end - frame < room ? end - frame : room;
        const float share = (float)frames / (float)(end - first);
        PlimBands* const sums = energy_of(queue, place.index);
        for (uint32_t band = group->first_band; band < group->end_band; ++band) {
            plim_pair_add(&sums->powers[band], energy->powers[band], share);
        }
        frame += frames;
    }
}

void plim_band_queue_take(PlimBandQueue* queue, int64_t end, PlimBandSlot* slot)
{
    const PlimSlotPlace place = plim_grid_slot_at(queue->rate_hz, queue->next_frame);
    const float frames = (float)(end - queue->next_frame);
    *slot = (PlimBandSlot){.index = place.index,
                           .from_s = (float)place.offset_frames / (float)queue->rate_hz,
                           .duration_s = frames / (float)queue->rate_hz};
    PlimBands* const energy = energy_of(queue, place.index);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        plim_pair_add(&slot->bands.powers[band], energy->powers[band], 1.0F / frames);
    }
    *energy = (PlimBands){0};
    queue->next_frame = end;
    queue->due_frame = plim_band_queue_slot_end(queue, end);
}
