// A long radix-2 FFT that is done a few butterflies at a time, so that the audio thread can
// spread it over many blocks.
#ifndef PLIM_DSP_FIND_FFT_H
#define PLIM_DSP_FIND_FFT_H

#include <stdint.h>

#define PLIM_FFT_STAGES 17U
#define PLIM_FFT_POINTS (1U << PLIM_FFT_STAGES)
#define PLIM_FFT_BUTTERFLIES (PLIM_FFT_STAGES * PLIM_FFT_POINTS / 2U)

typedef struct {
    float re;
    float im;
} PlimComplex;

/// The twiddle factors in two tables: each factor is a coarse one times a fine one.
typedef struct {
    PlimComplex coarse[256];
    PlimComplex fine[256];
} PlimTwiddles;

static inline PlimComplex plim_complex_times(PlimComplex a, PlimComplex b)
{
    return (PlimComplex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline PlimComplex plim_complex_conjugate(PlimComplex a)
{
    return (PlimComplex){a.re, -a.im};
}

/// exp(-2 pi i k / PLIM_FFT_POINTS), for k below half of that.
static inline PlimComplex plim_twiddle(const PlimTwiddles* twiddles, uint32_t k)
{
    return plim_complex_times(twiddles->coarse[k >> 8U], twiddles->fine[k & 0xFFU]);
}

/// Not for the audio thread.
void plim_twiddles_init(PlimTwiddles* twiddles);

/// Each does the butterflies from `first` up to `end`, in place. The forward transform leaves its
/// bins in bit-reversed order, which is how the inverse takes them. Neither scales.
void plim_fft_forward(const PlimTwiddles* twiddles, PlimComplex* points, uint32_t first,
                      uint32_t end);
void plim_fft_inverse(const PlimTwiddles* twiddles, PlimComplex* points, uint32_t first,
                      uint32_t end);

#endif
