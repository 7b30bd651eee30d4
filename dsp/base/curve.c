#include "dsp/base/curve.h"

#include <math.h>

/// Narrow enough to part a semitone, and wide enough that a tone between two points still reads
/// right. The least is about what a third of a second of audio allows.
static const double relative_bandwidth = 0.0428;
static const double least_bandwidth_hz = 5.3;

static double place_hz(double point)
{
    return plim_band_place_hz((point + 0.5) / PLIM_CURVE_BAND_POINTS - 0.5);
}

double plim_curve_hz(uint32_t point)
{
    return place_hz(point);
}

uint32_t plim_curve_count_at(double rate_hz)
{
    uint32_t count = PLIM_CURVE_POINTS;
    while (count > 0 && plim_curve_hz(count - 1) >= rate_hz / 2.0) {
        --count;
    }
    return count;
}

double plim_curve_bandwidth_hz(double hz)
{
    // The larger of the two, with a rounded corner: the sixth root of the sum of sixth powers.
    const double ratio = relative_bandwidth * hz / least_bandwidth_hz;
    const double cube = ratio * ratio * ratio;
    return least_bandwidth_hz * cbrt(sqrt(1.0 + cube * cube));
}

void plim_curve_bands(const PlimCurve* curve, PlimBands* bands)
{
    *bands = (PlimBands){0};
    const double relative_spacing = (place_hz(0.5) - place_hz(-0.5)) / place_hz(0.0);
    for (uint32_t point = 0; point < curve->point_count; ++point) {
        const double hz = plim_curve_hz(point);
        const float share = (float)(relative_spacing * hz / plim_curve_bandwidth_hz(hz));
        plim_pair_add(&bands->powers[point / PLIM_CURVE_BAND_POINTS],
                      plim_curve_power(curve, point), share);
    }
}
