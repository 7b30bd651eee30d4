// The vector loops of stats.c, compiled for each kernel level. Samples may have any
// alignment.
#ifndef PLIM_DSP_DELIVERY_SAMPLE_SUMS_H
#define PLIM_DSP_DELIVERY_SAMPLE_SUMS_H

#include <stdbool.h>
#include <stdint.h>

/// The most samples to sum at once. Floats hold such a sum to a few parts in ten million.
#define PLIM_SUM_FRAMES 2048U

/// The greatest word length that is looked for.
#define PLIM_GRID_BITS 24U

/// Samples below this magnitude fit an int32_t when scaled to that word length.
#define PLIM_GRID_LIMIT 128.0F

typedef struct {
    float sum;
    float energy; ///< The sum of squares, which is NaN if a sample was
    float peak;
} PlimSampleSums;

typedef struct {
    PlimSampleSums (*add_up)(const float* samples, uint32_t frames);

    /// Sets in `bits` each bit that any sample has as a 24-bit integer. Returns false if a sample
    /// is no such integer.
    bool (*find_bits)(const float* samples, uint32_t frames, uint32_t* bits);
} PlimSumKernels;

extern const PlimSumKernels plim_sum_kernels_base;
extern const PlimSumKernels plim_sum_kernels_avx2;
extern const PlimSumKernels plim_sum_kernels_avx512;
extern const PlimSumKernels plim_sum_kernels_neon;

#endif
