// What the Mix page's views show.
#ifndef PLIM_UI_VIEWS_MIX_MIX_H
#define PLIM_UI_VIEWS_MIX_MIX_H

#include "ui/views/common/view.h"
#include "ui/views/mix/live_spectrum.h"
#include "ui/views/mix/passage.h"

struct PlimMixData {
    PlimLiveSpectrum live;
    PlimBands live_bands; ///< Of its steady curve
    PlimPassage passage;  ///< The selection, or else the programme
    PlimReferences references;
    float top_db; ///< Of the spectrum's scale
    bool is_frozen;
    bool has_cursor;
    double cursor; ///< How far across the frequency axis it is, from 0 to 1
    PlimPicture spectrum;
    PlimPicture difference;
};

/// The reference that is shown, or null.
static inline const PlimReference* plim_mix_reference(const PlimViewData* data)
{
    const uint32_t number = (uint32_t)data->choices.values[PLIM_CHOICE_REFERENCE];
    return number > 0 && number <= data->mix->references.count
               ? &data->mix->references.items[number - 1]
               : NULL;
}

static inline bool plim_mix_has_selection(const PlimViewData* data)
{
    return !plim_span_is_empty(data->history.selection);
}

#endif
