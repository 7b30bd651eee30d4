#include "dsp/programme/band_keeper.h"

#include <string.h>

void plim_band_keeper_choose(PlimBandKeeper* keeper, PlimStore* store, PlimTotals* totals)
{
    *keeper = (PlimBandKeeper){
        .ledger = keeper->ledger, .store = store, .totals = totals, .is_on = keeper->is_on};
}

static void forget_second(PlimBandKeeper* keeper)
{
    keeper->again = (PlimSecondPart){0};
    keeper->fresh = (PlimSecondPart){0};
    keeper->inner_bits = 0;
}

void plim_band_keeper_begin_pass(PlimBandKeeper* keeper)
{
    forget_second(keeper);
    keeper->unused.duration_s = 0.0F;
    memset(keeper->fates, PLIM_SLOT_KEPT, sizeof(keeper->fates));
}

/// Exchanges the bands of the second that holds slot `index`.
static void exchange(PlimBandKeeper* keeper, int64_t index, const uint16_t* old_words,
                     const uint16_t* words)
{
    if (keeper->totals) {
        plim_totals_count_second(keeper->totals, old_words, -1);
        plim_totals_count_second(keeper->totals, words, 1);
    }
    plim_store_write_second(keeper->store, plim_second_of(index), words);
    plim_ledger_log(keeper->ledger, index);
}

void plim_band_keeper_note(PlimBandKeeper* keeper, int64_t index, PlimSlotFate fate)
{
    keeper->fates[(uint64_t)index % PLIM_BAND_LAG_SLOTS] = (uint8_t)fate;
    // A slot tells too little of its audio to vouch for more than the ends of a replay.
    const bool is_stale =
        fate == PLIM_SLOT_CHANGED || (fate == PLIM_SLOT_REPEATED && !keeper->is_on);
    if (is_stale && plim_store_has_bands(keeper->store, index)) {
        static const uint16_t none[PLIM_SECOND_WORDS] = {0};
        uint16_t words[PLIM_SECOND_WORDS];
        plim_store_read_second(keeper->store, plim_second_of(index), words);
        exchange(keeper, index, words, none);
    }
}

void plim_band_keeper_flush(PlimBandKeeper* keeper)
{
    if (!keeper->has_news) {
        return;
    }
    uint16_t held[PLIM_SECOND_WORDS];
    plim_store_read_second(keeper->store, plim_second_of(keeper->last_index), held);
    const bool covers_held = (held[PLIM_SECOND_SLOTS] & ~keeper->inner_bits) == 0;
    PlimSecondPart* const fresh = &keeper->fresh;
    keeper->again.slot_bits |= fresh->slot_bits;
    plim_band_sum_merge(&keeper->again.sum, &fresh->sum);
    if (covers_held || fresh->slot_bits) {
        fresh->slot_bits |= held[PLIM_SECOND_SLOTS];
        plim_band_sum_add_second(&fresh->sum, held, 1.0);
        const PlimSecondPart* const best = covers_held ? &keeper->again : fresh;
        uint16_t words[PLIM_SECOND_WORDS];
        plim_band_sum_pack(&best->sum, best->slot_bits, words);
        exchange(keeper, keeper->last_index, held, words);
    }
    *fresh = (PlimSecondPart){0};
    keeper->has_news = false;
}

static void take(PlimBandKeeper* keeper, const PlimBandSlot* slot, PlimSlotFate fate, bool is_inner)
{
    if (plim_second_of(slot->index) != plim_second_of(keeper->last_index)) {
        plim_band_keeper_flush(keeper);
        forget_second(keeper);
    }
    const bool is_held =
        fate != PLIM_SLOT_EXTENDED && plim_store_has_bands(keeper->store, slot->index);
    PlimSecondPart* const part = is_held ? &keeper->again : &keeper->fresh;
    part->slot_bits |= plim_second_bit(slot->index);
    if (is_held && is_inner) {
        keeper->inner_bits |= plim_second_bit(slot->index);
    }
    plim_band_sum_add(&part->sum, &slot->bands, (double)slot->duration_s);
    keeper->last_index = slot->index;
    keeper->has_news = true;
}

void plim_band_keeper_add(PlimBandKeeper* keeper, const PlimBandSlot* slot, bool is_inner)
{
    PlimSlotFate fate = PLIM_SLOT_EXTENDED;
    if (keeper->totals) {
        fate = (PlimSlotFate)keeper->fates[(uint64_t)slot->index % PLIM_BAND_LAG_SLOTS];
    } else {
        plim_band_sum_add(&keeper->whole, &slot->bands, (double)slot->duration_s);
    }
    if (fate == PLIM_SLOT_KEPT) {
        keeper->unused = *slot;
    } else {
        // A pass that stopped inside this slot has gone on, and replaced it after all.
        if (keeper->unused.index == slot->index && keeper->unused.duration_s > 0.0F) {
            take(keeper, &keeper->unused, fate, false);
            keeper->unused.duration_s = 0.0F;
        }
        take(keeper, slot, fate, is_inner);
    }
    if (plim_second_bit(slot->index + 1) == 1) {
        plim_band_keeper_flush(keeper);
        keeper->due_index = slot->index + 1;
    }
}

PlimMeanBands plim_band_keeper_mean(const PlimBandKeeper* keeper, PlimSpan awaited)
{
    if (!keeper->totals) {
        PlimMeanBands mean = plim_band_sum_mean(&keeper->whole);
        mean.missing_s = keeper->missing_s;
        return mean;
    }
    PlimMeanBands mean = plim_totals_mean_bands(keeper->totals);
    mean.missing_s -= plim_missing_bands_s(keeper->store, awaited);
    // Less than half a slot is the rounding of slots that were measured in part.
    mean.missing_s = mean.missing_s < 0.5 / PLIM_SLOTS_PER_S ? 0.0 : mean.missing_s;
    return mean;
}
