#include "dsp/kernels/true_peak.h"

#include <math.h>
#include <stdint.h>

/// The modified Bessel function I0, by its series.
static double bessel_i0(double x)
{
    double sum = 1.0;
    double term = 1.0;
    for (uint32_t k = 1; k < 32; ++k) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

/// The ideal interpolator at half a sample, under a Kaiser window.
static double windowed_sinc(uint32_t pair, uint32_t pair_count, double beta)
{
    const double distance = pair + 0.5;
    const double position = distance / pair_count;
    return sin(M_PI * distance) / (M_PI * distance) *
           bessel_i0(beta * sqrt(1.0 - position * position));
}

/// Scaled so that a constant passes unchanged.
static void design(float* coefficients, uint32_t pair_count, double beta)
{
    double gain = 0.0;
    for (uint32_t pair = 0; pair < pair_count; ++pair) {
        gain += 2.0 * windowed_sinc(pair, pair_count, beta);
    }
    for (uint32_t pair = 0; pair < pair_count; ++pair) {
        const float coefficient = (float)(windowed_sinc(pair, pair_count, beta) / gain);
        coefficients[pair_count - 1 - pair] = coefficient;
        coefficients[pair_count + pair] = coefficient;
    }
}

void plim_true_peak_filter_init(PlimTruePeakFilter* filter)
{
    // A larger beta has less ripple and droops sooner. These keep both under 0.01 dB in the band.
    design(filter->midpoint, PLIM_MIDPOINT_PAIRS, 6.5);
    design(filter->quarter, PLIM_QUARTER_PAIRS, 6.3);
}
