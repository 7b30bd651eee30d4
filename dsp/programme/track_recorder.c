#include "dsp/programme/track_recorder.h"

void plim_track_recorder_add(PlimTrackRecorder* recorder, const PlimBandRecorder* notes,
                             const PlimBandSlot* slot, bool is_inner)
{
    if (!recorder->has_slot || recorder->index != slot->index) {
        *recorder = (PlimTrackRecorder){
            true, slot->index, {0}, plim_store_read_slot_bands(notes->store, slot->index)};
    }
    plim_band_slot_add_powers(slot, plim_store_channel_count(notes->store), recorder->powers);
    const PlimSlotChange change = plim_band_recorder_change(notes, slot->index);
    // Near a start or a stop the bass is less exact, so bands of the same audio are better kept.
    const bool repeats_at_edge =
        change == PLIM_SLOT_REPEATED && !is_inner && plim_slot_bands_are_known(&recorder->earlier);
    if (change == PLIM_SLOT_KEPT || repeats_at_edge) {
        return;
    }
    float powers[PLIM_BAND_ROOM] = {0};
    if (change == PLIM_SLOT_EXTENDED) {
        plim_slot_bands_decode(&recorder->earlier, powers);
    }
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        powers[band] += recorder->powers[band];
    }
    const PlimSlotBands bands = plim_slot_bands_encode(powers);
    plim_store_write_slot_bands(notes->store, slot->index, &bands);
    plim_ledger_log(notes->ledger, slot->index);
}
