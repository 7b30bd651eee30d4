// The curves in the spectrum's plot, as a picture.
//
// All are drawn as power for each hertz, tilted about 1 kHz and scaled so that a tone there reads
// its level. That puts the live curve and the bands of one sound at one height.
#ifndef PLIM_UI_VIEWS_MIX_SPECTRUM_PLOT_H
#define PLIM_UI_VIEWS_MIX_SPECTRUM_PLOT_H

#include "ui/views/common/scale.h"
#include "ui/views/mix/frequency.h"
#include "ui/views/mix/plot.h"

/// The colour of the second signal, when there are two, and of the side chain.
#define PLIM_SECOND_SIGNAL_COLOUR PLIM_COLOUR_GREEN
#define PLIM_SIDE_CHAIN_COLOUR PLIM_COLOUR_LIME

typedef struct {
    uint32_t count;
    PlimSignal signals[2];
    const char* names[2];
} PlimShownSignals;

PlimShownSignals plim_spectrum_signals(const PlimViewData* data);
bool plim_spectrum_shows_side_chain(const PlimViewData* data);

PlimScale plim_spectrum_scale(const PlimViewData* data);

/// The level that is drawn at each point of a curve, with the user's smoothing and tilt.
void plim_spectrum_level_curve(const PlimViewData* data, const PlimCurve* curve, PlimSignal signal,
                               float* levels_db);

/// "dB, tilt 4.5".
PlimText plim_spectrum_unit(const PlimViewData* data);

/// The highest that the live curve, the mean or the reference would be drawn.
float plim_spectrum_highest_db(const PlimViewData* data);

PlimPlotPaint plim_spectrum_paint;

#endif
