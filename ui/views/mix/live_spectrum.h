// The live curve with its ballistics: smoothed over time, and with its maximum.
#ifndef PLIM_UI_VIEWS_MIX_LIVE_SPECTRUM_H
#define PLIM_UI_VIEWS_MIX_LIVE_SPECTRUM_H

#include "dsp/base/curve.h"

#include <stdbool.h>

/// The signals that can be made of a pair.
typedef enum {
    PLIM_SIGNAL_BOTH, ///< The mean of the two sides' powers
    PLIM_SIGNAL_LEFT,
    PLIM_SIGNAL_RIGHT,
    PLIM_SIGNAL_MID,
    PLIM_SIGNAL_SIDE,
    PLIM_SIGNAL_COUNT,
} PlimSignal;

/// All zero is silence.
typedef struct {
    PlimCurve input;
    PlimCurve side_chain;
    PlimCurve steady; ///< The input over about a second, for the correlation
    float maxima[PLIM_SIGNAL_COUNT][PLIM_CURVE_POINTS];
    bool is_lit; ///< Whether either curve is high enough to be seen
} PlimLiveSpectrum;

float plim_signal_power(PlimSignal signal, PlimPairPower power);

bool plim_curve_is_silent(const PlimCurve* curve);

/// Takes the curve that comes `elapsed_s` after the last. `time_s` is the smoothing's constant.
void plim_live_spectrum_take(PlimLiveSpectrum* live, const PlimCurve* curve, bool is_side_chain,
                             double elapsed_s, double time_s);

/// Drops the curves to silence. The maxima stay.
void plim_live_spectrum_darken(PlimLiveSpectrum* live);

void plim_live_spectrum_clear_maxima(PlimLiveSpectrum* live);

#endif
