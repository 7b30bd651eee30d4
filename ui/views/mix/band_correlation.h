// The correlation of left and right in each band, which shows what would cancel in mono.
#ifndef PLIM_UI_VIEWS_MIX_BAND_CORRELATION_H
#define PLIM_UI_VIEWS_MIX_BAND_CORRELATION_H

#include "ui/views/mix/mix.h"

/// The bands that the bars show: the selection's, or else the last second's.
const PlimBands* plim_band_correlation_source(const PlimViewData* data);

/// False for a band that is too quiet for its correlation to matter.
bool plim_band_correlation_is_known(const PlimBands* bands, uint32_t band);

PlimViewDraw plim_band_correlation_draw;
PlimViewSpeak plim_band_correlation_speak;

#endif
