// The K-weighting filter of ITU-R BS.1770, in a form that suits vectors.
//
// A recursive filter normally gives one sample at a time. But twelve outputs and the four state
// values after them are a linear function of twelve inputs and the four state values before, so
// one 16 by 16 matrix product moves it on by twelve samples. The state is that of two
// state-variable filters, which unlike direct-form biquads stay accurate in single precision when
// a pole is as near to 1 as 38 Hz is at 384 kHz.
#ifndef PLIM_DSP_KERNELS_K_WEIGHTING_H
#define PLIM_DSP_KERNELS_K_WEIGHTING_H

#include "dsp/base/memory.h"

#include <stdalign.h>
#include <stdint.h>

#define PLIM_K_BLOCK 12U
#define PLIM_K_STATES 4U
#define PLIM_K_SIZE (PLIM_K_BLOCK + PLIM_K_STATES)

/// `columns[i]` is what input i adds to the outputs, samples first and then state.
typedef struct {
    alignas(PLIM_ALIGNMENT) float columns[PLIM_K_SIZE][PLIM_K_SIZE];
} PlimKMatrix;

typedef struct {
    PlimKMatrix blocks[PLIM_K_BLOCK]; ///< `blocks[n - 1]` moves on by n samples
} PlimKWeighting;

/// One channel's memory. All zero is silence.
typedef struct {
    float values[PLIM_K_STATES];
} PlimKState;

void plim_k_weighting_init(PlimKWeighting* filter, double rate_hz);

#endif
