// How the mix differs from a reference at equal loudness: by band, in words, and as a curve. It
// describes and never judges.
#ifndef PLIM_UI_VIEWS_MIX_DIFFERENCE_H
#define PLIM_UI_VIEWS_MIX_DIFFERENCE_H

#include "ui/views/mix/frequency.h"
#include "ui/views/mix/plot.h"

typedef struct {
    /// The mix minus the reference. NaN where there is nothing to compare, or neither is heard.
    float db[PLIM_BAND_COUNT];
} PlimDifference;

PlimDifference plim_difference_of(const PlimViewData* data);

/// The `most` largest differences, such as "3 dB more around 250 Hz, 2 dB less above 8 kHz".
PlimText plim_difference_describe(const PlimDifference* difference, uint32_t most);

PlimPlotPaint plim_difference_paint;

PlimViewDraw plim_difference_draw;
PlimViewSpeak plim_difference_speak;

#endif
