// How the mix differs from a reference at equal loudness: by band, in words, and as a curve. It
// describes and never judges.
#ifndef PLIM_UI_VIEWS_MIX_DIFFERENCE_H
#define PLIM_UI_VIEWS_MIX_DIFFERENCE_H

#include "dsp/delivery/balance.h"
#include "ui/views/mix/frequency.h"
#include "ui/views/mix/plot.h"

typedef struct {
    /// The mix minus the reference. NaN where there is nothing to compare, or neither is audible.
    float db[PLIM_BAND_COUNT];
} PlimDifference;

PlimDifference plim_difference_between(const PlimBalance* mix, const PlimBalance* reference);

/// The same for the passage and the reference that the window shows.
PlimDifference plim_difference_of(const PlimViewData* data);

/// How far a scale must reach either way to hold every band from 31.5 Hz to 12.5 kHz, and the outer
/// ones up to 12 dB. It is a multiple of 6.
float plim_difference_range_db(const PlimDifference* difference);

PlimPlotPaint plim_difference_paint;

/// Its words are the largest differences, such as "3 dB more around 250 Hz, 2 dB less above 8 kHz".
PlimViewDraw plim_difference_draw;
PlimViewSpeak plim_difference_speak;

#endif
