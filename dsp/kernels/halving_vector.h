// The vector kernel halve(), for spectrum_vector.c.
#ifndef PLIM_DSP_KERNELS_HALVING_VECTOR_H
#define PLIM_DSP_KERNELS_HALVING_VECTOR_H

#include "dsp/kernels/spectrum.h"
#include "dsp/kernels/vector.h"

#include <assert.h>
#include <stddef.h>

// The taps meet every second sample, so those are gathered first. A vector of them then serves each
// tap that lies a whole number of vectors away, in each of a group of output vectors.
#define GROUP (LANES == 16 ? 2 : 4)
#define GROUP_OUTPUTS ((size_t)GROUP * LANES)
#define SHIFT_TAPS (PLIM_HALVING_TAPS / LANES)
#define SPAN (GROUP + SHIFT_TAPS)

static_assert(PLIM_HALVING_GROUP % GROUP_OUTPUTS == 0, "a group stays within its room");

INLINE Vector even_samples(const float* source)
{
#define EVEN_LANE(lane) (2 * (lane))
    return SHUFFLE(vector_load(source), vector_load(source + LANES), EVEN_LANE);
}

/// The samples from `source` + 1 on.
INLINE Vector odd_samples(const float* source)
{
#define ODD_LANE(lane) (2 * (lane) + 1)
    return SHUFFLE(vector_load(source), vector_load(source + LANES), ODD_LANE);
}

/// The vector that starts `shift` lanes into the first of two. At the full width a load would
/// cross a cache line, and a shuffle costs less.
INLINE Vector shifted(const Vector* vectors, size_t shift)
{
#if LANES == 16
#define SHIFT(lanes)                                                                               \
    case lanes:                                                                                    \
        return (Vector)_mm512_alignr_epi32((__m512i)vectors[1], (__m512i)vectors[0], lanes);
#define SHIFT_FIVE(lanes)                                                                          \
    SHIFT(lanes) SHIFT((lanes) + 1) SHIFT((lanes) + 2) SHIFT((lanes) + 3) SHIFT((lanes) + 4)
    switch (shift) {
        SHIFT_FIVE(1)
        SHIFT_FIVE(6)
        SHIFT_FIVE(11)
    default:
        return vectors[0];
    }
#else
    return vector_load_once((const float*)vectors + shift);
#endif
}

INLINE void add_taps(const float* taps, const Vector* gathered, size_t shift, Vector* sums)
{
    Vector early[SPAN - 1];
    Vector late[SPAN - 1];
    UNROLL
    for (size_t i = 0; i < SPAN - 1; ++i) {
        early[i] = shifted(gathered + i, shift);
        late[i] = shifted(gathered + i, LANES - 1 - shift);
        UNROLL
        for (size_t tap = 0; tap < SHIFT_TAPS; ++tap) {
            if (i + 1 >= SHIFT_TAPS) {
                const size_t output = i + 1 - SHIFT_TAPS;
                sums[output] += (early[output + tap] + late[i - tap]) * taps[shift + tap * LANES];
            }
        }
    }
}

INLINE void halve_group(const float* taps, const Vector* gathered, const float* centres,
                        float* target)
{
    Vector sums[GROUP];
    UNROLL
    for (size_t i = 0; i < GROUP; ++i) {
        sums[i] = even_samples(centres + 2 * i * LANES);
    }
    UNROLL
    for (size_t shift = 0; shift < LANES / 2; ++shift) {
        add_taps(taps, gathered, shift, sums);
    }
    UNROLL
    for (size_t i = 0; i < GROUP; ++i) {
        vector_store(target + i * LANES, sums[i] * 0.5F);
    }
}

static void halve(const PlimSpectrumTables* tables, const float* const sources[2],
                  float* const targets[2], uint32_t count)
{
    Vector gathered[2][PLIM_HALVING_MOST / LANES + SHIFT_TAPS];
    const size_t vectors = (count + GROUP_OUTPUTS - 1) / GROUP_OUTPUTS * GROUP;
    for (size_t i = 0; i < vectors + SHIFT_TAPS; ++i) {
        gathered[0][i] = odd_samples(sources[0] - PLIM_HALVING_TAPS + 2 * i * LANES);
        gathered[1][i] = odd_samples(sources[1] - PLIM_HALVING_TAPS + 2 * i * LANES);
    }
    for (size_t i = 0; i < vectors; i += GROUP) {
        ROLLED
        for (size_t side = 0; side < 2; ++side) {
            halve_group(tables->halving, gathered[side] + i, sources[side] + 2 * i * LANES,
                        targets[side] + i * LANES);
        }
    }
}

#endif
