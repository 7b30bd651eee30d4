#include "dsp/tracks/recent.h"

#include <string.h>

bool plim_recent_init(PlimRecent* recent)
{
    // With some to spare, which a reader on another thread may still be at.
    recent->pool = plim_page_pool_new_for_track(1, PLIM_RECENT_SLOTS + PLIM_PAGE_SLOTS);
    recent->store = recent->pool ? plim_store_new(recent->pool, PLIM_STORE_RUNNING) : NULL;
    return recent->store != NULL;
}

void plim_recent_destroy(PlimRecent* recent)
{
    plim_store_free(recent->store);
    plim_page_pool_free(recent->pool);
}

void plim_recent_clear(PlimRecent* recent)
{
    plim_store_clear(recent->store);
    memset(&recent->slot, 0, sizeof(recent->slot));
}

static void store_slot(PlimRecent* recent)
{
    const int64_t index = plim_store_span(recent->store).end;
    const PlimSlot slot = {
        .power = recent->slot.energy / (float)recent->slot.frames,
        .to_ms = PLIM_SLOT_MS,
        .channels[0].peak = plim_level_encode(plim_amplitude_db(recent->slot.peak, 0.0F)),
    };
    const PlimSlotBands bands = plim_slot_bands_encode(recent->slot.band_powers);
    plim_store_write(recent->store, index, &slot);
    plim_store_write_slot_bands(recent->store, index, &bands);
    memset(&recent->slot, 0, sizeof(recent->slot));
}

void plim_recent_add(PlimRecent* recent, const PlimChunk* chunk, uint32_t channel_count,
                     bool ends_step)
{
    recent->slot.frames += chunk->frames;
    recent->slot.energy += chunk->loudness_energy;
    for (uint32_t i = 0; i < channel_count; ++i) {
        recent->slot.peak = plim_max(recent->slot.peak, chunk->channels[i].peak);
    }
    if (ends_step && ++recent->slot.steps == PLIM_SLOT_STEPS) {
        store_slot(recent);
    }
}
