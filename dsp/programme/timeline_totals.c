#include "dsp/programme/timeline_totals.h"

#include "dsp/base/memory.h"

#include <stdlib.h>
#include <string.h>

static size_t page_maxima_bytes(const PlimTotals* totals)
{
    return PLIM_TOTALS_LEVELS(totals->channel_count) * sizeof(*totals->page_maxima);
}

bool plim_totals_init(PlimTotals* totals, uint32_t channel_count)
{
    *totals = (PlimTotals){.channel_count = channel_count};
    totals->page_maxima = plim_memory_new(page_maxima_bytes(totals));
    return totals->page_maxima != NULL;
}

void plim_totals_destroy(PlimTotals* totals)
{
    free(totals->page_maxima);
}

void plim_totals_clear(PlimTotals* totals)
{
    memset(totals->page_maxima, 0, page_maxima_bytes(totals));
    *totals =
        (PlimTotals){.channel_count = totals->channel_count, .page_maxima = totals->page_maxima};
}

void plim_totals_count(PlimTotals* totals, const PlimSlot* slot, int64_t change)
{
    totals->covered_ms += change * (slot->to_ms - slot->from_ms);
    for (uint32_t channel = 0; channel < totals->channel_count; ++channel) {
        totals->overs[channel] += change * slot->channels[channel].overs;
    }
}

/// Four hours of the highest power fit in the high part, and the low part ends near -160 dB.
static const double high_unit = 0x1p-6;
static const double low_unit = 0x1p-54;

static void count_exactly(PlimExactSum* sum, double term, int64_t change)
{
    const int64_t high = (int64_t)(term / high_unit);
    sum->high += change * high;
    sum->low += change * (int64_t)((term - (double)high * high_unit) / low_unit);
}

void plim_totals_count_second(PlimTotals* totals, const uint16_t* words, int64_t change)
{
    PlimBandSum second = {0};
    plim_band_sum_add_second(&second, words, 1.0);
    totals->band_ms += change * words[PLIM_SECOND_MS];
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        for (uint32_t i = 0; i < 3; ++i) {
            count_exactly(&totals->band_energies[band][i], second.energies[band][i], change);
        }
    }
}

PlimMeanBands plim_totals_mean_bands(const PlimTotals* totals)
{
    PlimBandSum sum = {.duration_s = (double)totals->band_ms / 1000.0};
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        for (uint32_t i = 0; i < 3; ++i) {
            const PlimExactSum* const exact = &totals->band_energies[band][i];
            sum.energies[band][i] = (double)exact->high * high_unit + (double)exact->low * low_unit;
        }
    }
    PlimMeanBands mean = plim_band_sum_mean(&sum);
    mean.missing_s = (double)(totals->covered_ms - totals->band_ms) / 1000.0;
    return mean;
}

static void set_page_maximum(PlimTotals* totals, uint32_t level, uint32_t place, PlimLevelCode code)
{
    PlimLevelCode* const pages = totals->page_maxima[level];
    const bool highest_fell = pages[place] == totals->maxima[level] && code < pages[place];
    pages[place] = code;
    if (!highest_fell) {
        totals->maxima[level] = plim_level_higher(totals->maxima[level], code);
        return;
    }
    PlimLevelCode highest = 0;
    for (uint32_t i = 0; i < PLIM_POOL_PAGES; ++i) {
        highest = plim_level_higher(highest, pages[i]);
    }
    totals->maxima[level] = highest;
}

void plim_totals_review_page(PlimTotals* totals, const PlimStore* store, int64_t index)
{
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_store_read_page_maxima(store, index, words);
    const uint32_t place = plim_store_page_place(index);
    set_page_maximum(totals, PLIM_TOTALS_MOMENTARY, place, words[PLIM_WORD_MAX_MOMENTARY]);
    set_page_maximum(totals, PLIM_TOTALS_SHORT_TERM, place, words[PLIM_WORD_MAX_SHORT_TERM]);
    set_page_maximum(totals, PLIM_TOTALS_GAIN_REDUCTION, place, words[PLIM_WORD_STEREO] >> 8U);
    for (uint32_t i = 0; i < totals->channel_count; ++i) {
        set_page_maximum(totals, PLIM_TOTALS_PEAK(i), place, words[PLIM_WORD_PEAK(i)]);
        set_page_maximum(totals, PLIM_TOTALS_TRUE_PEAK(i), place, words[PLIM_WORD_TRUE_PEAK(i)]);
    }
}
