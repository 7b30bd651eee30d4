#include "dsp/programme/band_recorder.h"

#include <string.h>

void plim_band_recorder_choose(PlimBandRecorder* recorder, PlimStore* store, PlimTotals* totals)
{
    *recorder = (PlimBandRecorder){
        .ledger = recorder->ledger, .store = store, .totals = totals, .is_on = recorder->is_on};
}

static void forget_second(PlimBandRecorder* recorder)
{
    recorder->again = (PlimSecondPart){0};
    recorder->fresh = (PlimSecondPart){0};
    recorder->inner_bits = 0;
}

void plim_band_recorder_begin_pass(PlimBandRecorder* recorder)
{
    forget_second(recorder);
    recorder->unused.duration_s = 0.0F;
    memset(recorder->changes, PLIM_SLOT_KEPT, sizeof(recorder->changes));
}

/// Exchanges the bands of the second that holds slot `index`.
static void exchange(PlimBandRecorder* recorder, int64_t index, const uint16_t* old_words,
                     const uint16_t* words)
{
    if (recorder->totals) {
        plim_totals_count_second(recorder->totals, old_words, -1);
        plim_totals_count_second(recorder->totals, words, 1);
    }
    plim_store_write_second(recorder->store, plim_second_of(index), words);
    plim_ledger_log(recorder->ledger, index);
}

void plim_band_recorder_note(PlimBandRecorder* recorder, int64_t index, PlimSlotChange change)
{
    recorder->changes[(uint64_t)index % PLIM_BAND_LAG_SLOTS] = (uint8_t)change;
    // Audio can change in tone and still measure the same in a slot. With the analyser off, no new
    // bands will come to show that, so a slot that seems repeated loses its bands too.
    const bool is_stale =
        change == PLIM_SLOT_CHANGED || (change == PLIM_SLOT_REPEATED && !recorder->is_on);
    if (is_stale && plim_store_has_bands(recorder->store, index)) {
        static const uint16_t none[PLIM_SECOND_WORDS] = {0};
        uint16_t words[PLIM_SECOND_WORDS];
        plim_store_read_second(recorder->store, plim_second_of(index), words);
        exchange(recorder, index, words, none);
    }
}

void plim_band_recorder_flush(PlimBandRecorder* recorder)
{
    if (!recorder->has_news) {
        return;
    }
    uint16_t held[PLIM_SECOND_WORDS];
    plim_store_read_second(recorder->store, plim_second_of(recorder->last_index), held);
    const bool covers_held = (held[PLIM_SECOND_SLOTS] & ~recorder->inner_bits) == 0;
    PlimSecondPart* const fresh = &recorder->fresh;
    recorder->again.slot_bits |= fresh->slot_bits;
    plim_band_sum_merge(&recorder->again.sum, &fresh->sum);
    if (covers_held || fresh->slot_bits) {
        fresh->slot_bits |= held[PLIM_SECOND_SLOTS];
        plim_band_sum_add_second(&fresh->sum, held, 1.0);
        const PlimSecondPart* const best = covers_held ? &recorder->again : fresh;
        uint16_t words[PLIM_SECOND_WORDS];
        plim_band_sum_pack(&best->sum, best->slot_bits, words);
        exchange(recorder, recorder->last_index, held, words);
    }
    *fresh = (PlimSecondPart){0};
    recorder->has_news = false;
}

static void take(PlimBandRecorder* recorder, const PlimBandSlot* slot, PlimSlotChange change,
                 bool is_inner)
{
    if (plim_second_of(slot->index) != plim_second_of(recorder->last_index)) {
        plim_band_recorder_flush(recorder);
        forget_second(recorder);
    }
    const bool is_held =
        change != PLIM_SLOT_EXTENDED && plim_store_has_bands(recorder->store, slot->index);
    PlimSecondPart* const part = is_held ? &recorder->again : &recorder->fresh;
    part->slot_bits |= plim_second_bit(slot->index);
    if (is_held && is_inner) {
        recorder->inner_bits |= plim_second_bit(slot->index);
    }
    plim_band_sum_add(&part->sum, &slot->bands, (double)slot->duration_s);
    recorder->last_index = slot->index;
    recorder->has_news = true;
}

void plim_band_recorder_add(PlimBandRecorder* recorder, const PlimBandSlot* slot, bool is_inner)
{
    PlimSlotChange change = PLIM_SLOT_EXTENDED;
    if (recorder->totals) {
        change = plim_band_recorder_change(recorder, slot->index);
    } else {
        plim_band_sum_add(&recorder->whole, &slot->bands, (double)slot->duration_s);
    }
    if (change == PLIM_SLOT_KEPT) {
        recorder->unused = *slot;
    } else {
        // A pass that stopped inside this slot has gone on, and replaced it after all.
        if (recorder->unused.index == slot->index && recorder->unused.duration_s > 0.0F) {
            take(recorder, &recorder->unused, change, false);
            recorder->unused.duration_s = 0.0F;
        }
        take(recorder, slot, change, is_inner);
    }
    if (plim_second_bit(slot->index + 1) == 1) {
        plim_band_recorder_flush(recorder);
        recorder->due_index = slot->index + 1;
    }
}

PlimMeanBands plim_band_recorder_mean(const PlimBandRecorder* recorder, PlimSpan awaited)
{
    if (!recorder->totals) {
        PlimMeanBands mean = plim_band_sum_mean(&recorder->whole);
        mean.missing_s = recorder->missing_s;
        return mean;
    }
    PlimMeanBands mean = plim_totals_mean_bands(recorder->totals);
    mean.missing_s -= plim_missing_bands_s(recorder->store, awaited);
    // Less than half a slot is the rounding of slots that were measured in part.
    mean.missing_s = mean.missing_s < 0.5 / PLIM_SLOTS_PER_S ? 0.0 : mean.missing_s;
    return mean;
}
