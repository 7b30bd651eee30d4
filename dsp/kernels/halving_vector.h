// The vector kernel halve(), for spectrum_vector.c.
//
// The taps meet every second sample, so those are gathered first. A vector of them then serves each
// tap that lies a whole number of vectors away, in each of a group of output vectors. The fewer
// frames a vector holds, the more taps that is, so the widest vectors hold both channels.
#ifndef PLIM_DSP_KERNELS_HALVING_VECTOR_H
#define PLIM_DSP_KERNELS_HALVING_VECTOR_H

#include "dsp/kernels/spectrum.h"
#include "dsp/kernels/vector.h"

#include <assert.h>
#include <stddef.h>

#define EVEN_LANE(lane) (2 * (lane))
#define ODD_LANE(lane) (2 * (lane) + 1)

#if LANES == 16

#define CHANNELS 2

/// Every second frame of the first 16 from `at`, starting with number `parity`.
INLINE Vector gather(const float* const* sources, ptrdiff_t at, size_t parity)
{
    const Vector left = vector_load(sources[0] + at);
    const Vector right = vector_load(sources[1] + at);
    return parity ? SHUFFLE(left, right, ODD_PAIRS) : SHUFFLE(left, right, EVEN_PAIRS);
}

/// The vector that starts `shift` frames into the first of two. A load would cross a cache line,
/// and a shuffle costs less.
INLINE Vector shifted(const Vector* vectors, size_t shift)
{
#define SHIFT(frames)                                                                              \
    case frames:                                                                                   \
        return (Vector)_mm512_alignr_epi64((__m512i)vectors[1], (__m512i)vectors[0], frames);
    switch (shift) {
        SHIFT(1)
        SHIFT(2)
        SHIFT(3)
        SHIFT(4)
        SHIFT(5)
        SHIFT(6)
        SHIFT(7)
    default:
        return vectors[0];
    }
}

INLINE void store_two(float* const* targets, size_t at, Vector first, Vector second)
{
    vector_store(targets[0] + at, SHUFFLE(first, second, EVEN_LANE));
    vector_store(targets[1] + at, SHUFFLE(first, second, ODD_LANE));
}

#else

#define CHANNELS 1

INLINE Vector gather(const float* const* sources, ptrdiff_t at, size_t parity)
{
    const Vector first = vector_load(sources[0] + at);
    const Vector second = vector_load(sources[0] + at + LANES);
    return parity ? SHUFFLE(first, second, ODD_LANE) : SHUFFLE(first, second, EVEN_LANE);
}

INLINE Vector shifted(const Vector* vectors, size_t shift)
{
    return vector_load_once((const float*)vectors + shift);
}

INLINE void store_two(float* const* targets, size_t at, Vector first, Vector second)
{
    vector_store(targets[0] + at, first);
    vector_store(targets[0] + at + LANES, second);
}

#endif

#define FRAMES ((size_t)LANES / CHANNELS)
#define GROUP 4
#define SHIFT_TAPS (PLIM_HALVING_TAPS / FRAMES)
#define SPAN (GROUP + SHIFT_TAPS)

static_assert(PLIM_HALVING_GROUP % (GROUP * FRAMES) == 0, "a group stays within its room");

INLINE void add_taps(const float* taps, const Vector* gathered, size_t shift, Vector* sums)
{
    Vector early[SPAN - 1];
    Vector late[SPAN - 1];
    UNROLL
    for (size_t i = 0; i < SPAN - 1; ++i) {
        early[i] = shifted(gathered + i, shift);
        late[i] = shifted(gathered + i, FRAMES - 1 - shift);
        UNROLL
        for (size_t tap = 0; tap < SHIFT_TAPS; ++tap) {
            if (i + 1 >= SHIFT_TAPS) {
                const size_t output = i + 1 - SHIFT_TAPS;
                sums[output] += (early[output + tap] + late[i - tap]) * taps[shift + tap * FRAMES];
            }
        }
    }
}

/// Makes the outputs from `first` on.
INLINE void halve_group(const float* taps, const Vector* gathered, const float* const* sources,
                        float* const* targets, size_t first)
{
    Vector sums[GROUP];
    UNROLL
    for (size_t i = 0; i < GROUP; ++i) {
        sums[i] = gather(sources, (ptrdiff_t)(2 * (first + i * FRAMES)), 0);
    }
    UNROLL
    for (size_t shift = 0; shift < FRAMES / 2; ++shift) {
        add_taps(taps, gathered + first / FRAMES, shift, sums);
    }
    UNROLL
    for (size_t i = 0; i < GROUP; i += 2) {
        store_two(targets, first + i * FRAMES, sums[i] * 0.5F, sums[i + 1] * 0.5F);
    }
}

static void halve(const PlimSpectrumTables* tables, const float* const sources[2],
                  float* const targets[2], uint32_t count)
{
    Vector gathered[2 / CHANNELS][PLIM_HALVING_MOST / FRAMES + SHIFT_TAPS];
    const size_t groups = (count + GROUP * FRAMES - 1) / (GROUP * FRAMES);
    for (size_t i = 0; i < groups * GROUP + SHIFT_TAPS; ++i) {
        UNROLL
        for (size_t side = 0; side < 2; side += CHANNELS) {
            gathered[side][i] =
                gather(sources + side, (ptrdiff_t)(2 * i * FRAMES) - PLIM_HALVING_TAPS, 1);
        }
    }
    for (size_t first = 0; first < count; first += GROUP * FRAMES) {
        ROLLED
        for (size_t side = 0; side < 2; side += CHANNELS) {
            halve_group(tables->halving, gathered[side], sources + side, targets + side, first);
        }
    }
}

#endif
