// The live curve: the spectrum of the last moment at log-spaced points, 16 to a band.
//
// Each point is the power that passes a bell-shaped filter around its frequency. So a sine reads
// its own power at the nearest point, 0.5 at full scale as in a band, and noise reads its power for
// each hertz times plim_curve_bandwidth_hz(). To draw a band at the height that the curve has for
// the same noise, multiply its power by that bandwidth over plim_band_width_hz().
#ifndef PLIM_DSP_BASE_CURVE_H
#define PLIM_DSP_BASE_CURVE_H

#include "dsp/base/bands.h"

#include <stdint.h>

/// Band b has the points from b times this. They run from 17.9 Hz to 22.2 kHz.
#define PLIM_CURVE_BAND_POINTS 16U
#define PLIM_CURVE_POINTS (PLIM_BAND_COUNT * PLIM_CURVE_BAND_POINTS)

/// A new curve is made this often, from the audio since the last one or from as much more as the
/// resolution needs. Nothing is smoothed from one to the next.
#define PLIM_CURVE_PERIOD_MS 24U

/// Room after the last point, so that points can be written this many at a time.
#define PLIM_CURVE_PADDING 16U

typedef struct {
    uint32_t point_count; ///< Of those below half the rate. The rest are zero
    float left[PLIM_CURVE_POINTS + PLIM_CURVE_PADDING];
    float right[PLIM_CURVE_POINTS + PLIM_CURVE_PADDING];
    float product[PLIM_CURVE_POINTS + PLIM_CURVE_PADDING];
} PlimCurve;

static inline PlimPairPower plim_curve_power(const PlimCurve* curve, uint32_t point)
{
    return (PlimPairPower){curve->left[point], curve->right[point], curve->product[point]};
}

double plim_curve_hz(uint32_t point);
uint32_t plim_curve_count_at(double rate_hz);

/// The noise bandwidth of the curve at a frequency, which is the same at every rate. It is
/// 4.28 % of the frequency from 250 Hz up, and levels out smoothly at 5.3 Hz in the bass.
double plim_curve_bandwidth_hz(double hz);

/// Not for the audio thread. The short-time bands that a curve comes to.
void plim_curve_bands(const PlimCurve* curve, PlimBands* bands);

#endif
