// The filter that finds the point halfway between two samples. True peak doubles the rate with it,
// and the spectrum halves the rate.
#ifndef PLIM_DSP_KERNELS_MIDPOINT_H
#define PLIM_DSP_KERNELS_MIDPOINT_H

#include <stdint.h>

/// Writes twice `pair_count` symmetric taps that pass a constant unchanged. `beta` is that of
/// their Kaiser window: a larger one has less ripple and droops sooner.
void plim_midpoint_design(float* taps, uint32_t pair_count, double beta);

#endif
