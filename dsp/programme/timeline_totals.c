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
    for (uint32_t i = 0; i < totals->channel_count; ++i) {
        set_page_maximum(totals, PLIM_TOTALS_PEAK(i), place, words[PLIM_WORD_PEAK(i)]);
        set_page_maximum(totals, PLIM_TOTALS_TRUE_PEAK(i), place, words[PLIM_WORD_TRUE_PEAK(i)]);
    }
}
