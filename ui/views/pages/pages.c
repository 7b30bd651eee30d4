#include "ui/views/pages/pages.h"

#include <assert.h>

static_assert(PLIM_CHOICE_COUNT <= 64, "every choice has a bit");

#define OFFERS(name) PLIM_CHOICE_BIT(PLIM_CHOICE_##name)

const PlimPageInfo plim_pages[PLIM_PAGE_COUNT] = {
    [PLIM_PAGE_LOUDNESS] = {plim_place_loudness_page,
                            .choices = OFFERS(HISTOGRAM) | OFFERS(EVENTS)},
    [PLIM_PAGE_MIX] = {plim_place_mix_page,
                       .choices = OFFERS(CHANNELS) | OFFERS(TILT) | OFFERS(SMOOTHING) |
                                  OFFERS(SPEED) | OFFERS(RANGE) | OFFERS(MEAN) | OFFERS(RECENT) |
                                  OFFERS(MAXIMUM) | OFFERS(SPECTROGRAM) | OFFERS(SPECTROGRAM_S)},
    [PLIM_PAGE_TRACKS] = {plim_place_tracks_page,
                          .choices = OFFERS(TRACK_ORDER) | OFFERS(TRACKS_REVERSED),
                          .omits_bars = true},
};

const PlimPageInfo* plim_page_shown(const PlimViewData* data)
{
    const int32_t page = data->choices.values[PLIM_CHOICE_PAGE];
    assert(page >= 0 && page < PLIM_PAGE_COUNT);
    return &plim_pages[page];
}

bool plim_page_offers(const PlimPageInfo* page, PlimChoiceId id)
{
    uint64_t of_any_page = 0;
    for (size_t i = 0; i < PLIM_PAGE_COUNT; ++i) {
        of_any_page |= plim_pages[i].choices;
    }
    return (page->choices | ~of_any_page) & PLIM_CHOICE_BIT(id);
}
