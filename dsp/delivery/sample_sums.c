#include "dsp/delivery/sample_sums.h"

#include "dsp/kernels/vector.h"

/// Independent accumulators, which hide the latency of an addition.
#define CHAINS 2
#define STRIDE (CHAINS * LANES)

typedef struct {
    Vector sum[CHAINS];
    Vector energy[CHAINS];
    Vector peak[CHAINS];
} Sums;

INLINE void add_stride(Sums* sums, const float* samples)
{
    UNROLL
    for (size_t chain = 0; chain < CHAINS; ++chain) {
        const Vector value = vector_load_once(samples + chain * LANES);
        sums->sum[chain] += value;
        sums->energy[chain] += value * value;
        sums->peak[chain] = vector_max(sums->peak[chain], vector_abs(value));
    }
}

static PlimSampleSums add_up(const float* samples, uint32_t frames)
{
    Sums sums = {0};
    for (; frames >= STRIDE; frames -= STRIDE, samples += (size_t)STRIDE) {
        add_stride(&sums, samples);
    }
    if (frames > 0) {
        float rest[STRIDE] = {0};
        memcpy(rest, samples, frames * sizeof(float));
        add_stride(&sums, rest);
    }
    return (PlimSampleSums){vector_fold_sum(sums.sum[0] + sums.sum[1]),
                            vector_fold_sum(sums.energy[0] + sums.energy[1]),
                            vector_fold_max(vector_max(sums.peak[0], sums.peak[1]))};
}

INLINE void add_bits(IntVector* bits, IntVector* remainders, Vector value)
{
    const Vector scaled = value * (float)(1U << (PLIM_GRID_BITS - 1));
    const IntVector whole = __builtin_convertvector(scaled, IntVector);
    *bits |= whole;
    *remainders |= (IntVector)(scaled - __builtin_convertvector(whole, Vector));
}

static bool find_bits(const float* samples, uint32_t frames, uint32_t* bits)
{
    IntVector found = {0};
    IntVector remainders = {0};
    for (; frames >= LANES; frames -= LANES, samples += LANES) {
        add_bits(&found, &remainders, vector_load(samples));
    }
    if (frames > 0) {
        float rest[LANES] = {0};
        memcpy(rest, samples, frames * sizeof(float));
        add_bits(&found, &remainders, vector_load(rest));
    }
    uint32_t remainder = 0;
    for (uint32_t lane = 0; lane < LANES; ++lane) {
        *bits |= (uint32_t)found[lane];
        remainder |= (uint32_t)remainders[lane];
    }
    // The remainder of a negative zero has its sign bit set.
    return (remainder & (uint32_t)INT32_MAX) == 0;
}

const PlimSumKernels AT_LEVEL(plim_sum_kernels_) = {add_up, find_bits};
