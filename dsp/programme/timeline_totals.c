#include "dsp/programme/timeline_totals.h"

#include "dsp/base/memory.h"

#include <stdlib.h>
#include <string.h>

static size_t page_maxima_bytes(const PlimSummary* summary)
{
    return PLIM_SUMMARY_LEVELS(summary->channel_count) * sizeof(*summary->page_maxima);
}

bool plim_summary_init(PlimSummary* summary, uint32_t channel_count)
{
    *summary = (PlimSummary){.channel_count = channel_count};
    summary->page_maxima = plim_memory_new(page_maxima_bytes(summary));
    return summary->page_maxima != NULL;
}

void plim_summary_destroy(PlimSummary* summary)
{
    free(summary->page_maxima);
}

void plim_summary_clear(PlimSummary* summary)
{
    memset(summary->page_maxima, 0, page_maxima_bytes(summary));
    *summary =
        (PlimSummary){.channel_count = summary->channel_count, .page_maxima = summary->page_maxima};
}

void plim_summary_count(PlimSummary* summary, const PlimSlot* slot, int64_t change)
{
    summary->covered_ms += change * (slot->to_ms - slot->from_ms);
    for (uint32_t channel = 0; channel < summary->channel_count; ++channel) {
        summary->overs[channel] += change * slot->channels[channel].overs;
    }
}

static void set_page_maximum(PlimSummary* summary, uint32_t level, uint32_t place,
                             PlimLevelCode code)
{
    PlimLevelCode* const pages = summary->page_maxima[level];
    const bool highest_fell = pages[place] == summary->maxima[level] && code < pages[place];
    pages[place] = code;
    if (!highest_fell) {
        summary->maxima[level] = plim_level_higher(summary->maxima[level], code);
        return;
    }
    PlimLevelCode highest = 0;
    for (uint32_t i = 0; i < PLIM_POOL_PAGES; ++i) {
        highest = plim_level_higher(highest, pages[i]);
    }
    summary->maxima[level] = highest;
}

void plim_summary_review_page(PlimSummary* summary, const PlimRecord* record, int64_t index)
{
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_record_read_page_maxima(record, index, words);
    const uint32_t place = plim_record_page_place(index);
    set_page_maximum(summary, PLIM_SUMMARY_MOMENTARY, place, words[PLIM_WORD_MAX_MOMENTARY]);
    set_page_maximum(summary, PLIM_SUMMARY_SHORT_TERM, place, words[PLIM_WORD_MAX_SHORT_TERM]);
    for (uint32_t i = 0; i < summary->channel_count; ++i) {
        set_page_maximum(summary, PLIM_SUMMARY_PEAK(i), place, words[PLIM_WORD_PEAK(i)]);
        set_page_maximum(summary, PLIM_SUMMARY_TRUE_PEAK(i), place, words[PLIM_WORD_TRUE_PEAK(i)]);
    }
}
