// The table of the window's pages.
#ifndef PLIM_UI_VIEWS_PAGES_PAGES_H
#define PLIM_UI_VIEWS_PAGES_PAGES_H

#include "ui/views/pages/plan.h"

#define PLIM_CHOICE_BIT(id) (UINT64_C(1) << (uint32_t)(id))

typedef struct {
    PlimPlacePage* place;
    uint64_t choices; ///< PLIM_CHOICE_BIT() of each view choice that only some pages offer
    bool omits_bars;
} PlimPageInfo;

/// By PlimViewPage.
extern const PlimPageInfo plim_pages[PLIM_PAGE_COUNT];

const PlimPageInfo* plim_page_shown(const PlimViewData* data);

/// False for a view choice that only other pages offer.
bool plim_page_offers(const PlimPageInfo* page, PlimChoiceId id);

PlimPlacePage plim_place_mix_page;
PlimPlacePage plim_place_loudness_page;
PlimPlacePage plim_place_tracks_page;

#endif
