#include "dsp/kernels/midpoint.h"

#include <math.h>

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

void plim_midpoint_design(float* taps, uint32_t pair_count, double beta)
{
    double gain = 0.0;
    for (uint32_t pair = 0; pair < pair_count; ++pair) {
        gain += 2.0 * windowed_sinc(pair, pair_count, beta);
    }
    for (uint32_t pair = 0; pair < pair_count; ++pair) {
        const float tap = (float)(windowed_sinc(pair, pair_count, beta) / gain);
        taps[pair_count - 1 - pair] = tap;
        taps[pair_count + pair] = tap;
    }
}
