// What the Mix page's views show.
#ifndef PLIM_UI_VIEWS_MIX_MIX_H
#define PLIM_UI_VIEWS_MIX_MIX_H

#include "ui/views/common/view.h"
#include "ui/views/mix/curve_ring.h"
#include "ui/views/mix/live_spectrum.h"
#include "ui/views/mix/passage.h"

struct PlimMixData {
    PlimLiveSpectrum live;
    const PlimCurveRing* curves;
    PlimBands live_bands; ///< Of its steady curve
    PlimPassage passage;  ///< Of plim_mix_source(). The last 10 s have the programme's figures
    PlimReferences references;
    float top_db; ///< Of the spectrum's scale
    bool is_frozen;
    bool has_cursor;
    double cursor;     ///< How far across the frequency axis it is, from 0 to 1
    double cursor_age; ///< How far down the spectrogram it is, from 0 to 1
    PlimPicture spectrum;
    PlimPicture spectrograms[2]; ///< Of each signal that is shown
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

static inline bool plim_mix_shows_spectrogram(const PlimViewData* data)
{
    return data->choices.values[PLIM_CHOICE_SPECTROGRAM];
}

/// How many of the live curve's periods the spectrogram spans.
static inline int32_t plim_mix_spectrogram_periods(const PlimViewData* data)
{
    return data->choices.values[PLIM_CHOICE_SPECTROGRAM_S] * 1000 / (int32_t)PLIM_CURVE_PERIOD_MS;
}

static inline bool plim_mix_has_selection(const PlimViewData* data)
{
    return !plim_span_is_empty(data->history.selection);
}

/// The time that the mean and the difference are of.
typedef enum {
    PLIM_MEAN_PROGRAMME,
    PLIM_MEAN_RECENT, ///< The last 10 s
    PLIM_MEAN_SELECTION,
} PlimMeanSource;

static inline PlimMeanSource plim_mix_source(const PlimViewData* data)
{
    if (plim_mix_has_selection(data)) {
        return PLIM_MEAN_SELECTION;
    }
    return data->choices.values[PLIM_CHOICE_RECENT] ? PLIM_MEAN_RECENT : PLIM_MEAN_PROGRAMME;
}

#endif
