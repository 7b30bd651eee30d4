// The vector kernels true_peak() and rectify(), for kernels_vector.c.
#ifndef PLIM_DSP_KERNELS_TRUE_PEAK_VECTOR_H
#define PLIM_DSP_KERNELS_TRUE_PEAK_VECTOR_H

#include "dsp/kernels/kernels.h"
#include "dsp/kernels/vector.h"

#include <assert.h>
#include <stddef.h>

// add_taps() adds the same share of the taps to MIDPOINT_GROUP vectors of midpoints in each of
// TAP_PASSES passes. The filter's symmetry halves the multiplications. A wide load that crosses a
// cache line costs more than the arithmetic, so it serves three taps that lie whole vectors apart.
// The group is as large as the registers allow.
#if LANES >= 8

#define MIDPOINT_GROUP (LANES == 16 ? 12 : 6)
#define PASS_TAPS 3
#define TAP_PASSES (PLIM_MIDPOINT_PAIRS / PASS_TAPS)

static_assert(TAP_PASSES == 8, "the passes' taps, with their mirror images, are each tap once");

INLINE void add_taps(const float* taps, const float* oldest, size_t pass, Vector* sums)
{
    Vector early[MIDPOINT_GROUP + PASS_TAPS - 1];
    Vector late[MIDPOINT_GROUP + PASS_TAPS - 1];
    const float* const mirrored =
        oldest + (PLIM_MIDPOINT_TAPS - 1 - (PASS_TAPS - 1) * LANES) - pass;
    UNROLL
    for (size_t i = 0; i < MIDPOINT_GROUP + PASS_TAPS - 1; ++i) {
        early[i] = vector_load_once(oldest + i * LANES + pass);
        late[i] = vector_load_once(mirrored + i * LANES);
        UNROLL
        for (size_t tap = 0; tap < PASS_TAPS; ++tap) {
            if (i + 1 >= PASS_TAPS) {
                const size_t output = i + 1 - PASS_TAPS;
                sums[output] += (early[output + tap] + late[i - tap]) * taps[pass + tap * LANES];
            }
        }
    }
}

#else

#define MIDPOINT_GROUP 8
#define TAP_PASSES PLIM_MIDPOINT_PAIRS

INLINE void add_taps(const float* taps, const float* oldest, size_t pass, Vector* sums)
{
    const float* const early = oldest + pass;
    const float* const late = oldest + PLIM_MIDPOINT_TAPS - 1 - pass;
    UNROLL
    for (size_t i = 0; i < MIDPOINT_GROUP; ++i) {
        sums[i] += (vector_load(early + i * LANES) + vector_load(late + i * LANES)) * taps[pass];
    }
}

#endif

INLINE void find_midpoints(const float* taps, const float* oldest, float* midpoints)
{
    Vector sums[MIDPOINT_GROUP] = {0};
    ROLLED
    for (size_t pass = 0; pass < TAP_PASSES; ++pass) {
        add_taps(taps, oldest, pass, sums);
    }
    UNROLL
    for (size_t i = 0; i < MIDPOINT_GROUP; ++i) {
        vector_store(midpoints + i * LANES, sums[i]);
    }
}

static_assert(PLIM_RUN_GRANULE % (MIDPOINT_GROUP * LANES) == 0, "a group stays within a run");

INLINE void load_quarter_taps(const PlimTruePeakFilter* filter, Vector* taps)
{
    UNROLL
    for (size_t i = 0; i < PLIM_QUARTER_PAIRS; ++i) {
        taps[i] = vector_splat(filter->quarter[i]);
    }
}

/// The magnitude in the middle of eight consecutive points of the signal at twice the rate.
INLINE Vector quarter_point(const Vector* taps, const Vector* points)
{
    return vector_abs((points[0] + points[7]) * taps[0] + (points[1] + points[6]) * taps[1] +
                      (points[2] + points[5]) * taps[2] + (points[3] + points[4]) * taps[3]);
}

/// The nine points around the midpoints at `h`, which follow the samples at `x`.
INLINE void load_points(const float* x, const float* h, Vector* points)
{
    UNROLL
    for (ptrdiff_t i = 0; i < 9; ++i) {
        points[i] = vector_load_once(i % 2 ? x + i / 2 - 1 : h + i / 2 - 2);
    }
}

/// A gap between two quarter points. Which way it runs makes no difference to its crest.
typedef struct {
    Vector sum;
    Vector difference;
    Vector outer_sum;
} Gap;

/// The higher of the two gaps beside `p[2]`, among five magnitudes.
INLINE Gap higher_gap(const Vector* p)
{
    const Vector end = vector_max(p[1], p[3]);
    return (Gap){p[2] + end, p[2] - end,
                 vector_min(p[1], p[3]) + vector_if_greater(p[3], p[1], p[4], p[0])};
}

/// The crest of the highest of the four inner gaps among seven magnitudes.
INLINE Vector find_crest(const Vector* p)
{
    const Gap early = higher_gap(p);
    const Gap late = higher_gap(p + 2);
    const Vector sum = vector_max(early.sum, late.sum);
    const Vector outer_sum =
        vector_if_greater(late.sum, early.sum, late.outer_sum, early.outer_sum);
    const Vector tilt =
        vector_abs(vector_if_greater(late.sum, early.sum, late.difference, early.difference)) *
        0.25F;
    const Vector bulge = vector_max((sum - outer_sum) * PLIM_BULGE_FACTOR, tilt + PLIM_LEAST_BULGE);
    return sum * 0.5F + bulge + tilt * tilt / bulge;
}

/// `last` carries the magnitudes at the three-quarter points from one vector to the next.
INLINE Vector interval_crests(const Vector* taps, const float* x, const float* h, Vector* last)
{
    Vector points[9];
    load_points(x, h, points);
    const Vector third = quarter_point(taps, points + 1);
    const Vector magnitudes[7] = {
        vector_abs(points[2]),       vector_delay(*last, third), vector_abs(points[3]),
        quarter_point(taps, points), vector_abs(points[4]),      third,
        vector_abs(points[5]),
    };
    *last = third;
    return find_crest(magnitudes);
}

/// The highest crest in each lane, over the intervals from `first` up to `end`.
INLINE Vector highest_crests(const PlimTruePeakFilter* filter, const float* x, const float* h,
                             ptrdiff_t first, ptrdiff_t end)
{
    Vector taps[PLIM_QUARTER_PAIRS];
    load_quarter_taps(filter, taps);
    Vector points[9];
    load_points(x + first - LANES, h + first - LANES, points);
    Vector last = quarter_point(taps, points + 1);
    Vector highest = {0};
    ROLLED
    for (ptrdiff_t i = first; i < end; i += LANES) {
        const IntVector inside = vector_lane_numbers() < (int32_t)(end - i);
        highest =
            vector_max(highest, vector_keep(interval_crests(taps, x + i, h + i, &last), inside));
    }
    return highest;
}

/// A crest depends on the second differences up to this many intervals away.
#define CREST_REACH 2

#define MOST_SECTIONS ((PLIM_RUN_GRANULE + 2 * CREST_REACH + LANES - 1) / LANES)

static_assert(MOST_SECTIONS < 64, "each section has a bit, and a clear one follows");

INLINE ptrdiff_t lesser(ptrdiff_t a, ptrdiff_t b)
{
    return a < b ? a : b;
}

/// Cuts the intervals from `first` up to `end` into sections of LANES, and gives a bit for each
/// that can hold a crest above `least`. See PLIM_CREST_HEADROOM.
INLINE uint64_t find_high_sections(const float* x, const float* h, ptrdiff_t first, ptrdiff_t end,
                                   float least)
{
    Vector tops[MOST_SECTIONS];
    Vector differences = {0};
    size_t count = 0;
    ROLLED
    for (ptrdiff_t i = first; i < end; i += LANES) {
        const ptrdiff_t at = lesser(i, end - LANES);
        const Vector points[4] = {vector_load_once(h + at - 1), vector_load_once(x + at),
                                  vector_load_once(h + at), vector_load_once(x + at + 1)};
        tops[count++] =
            vector_max(vector_max_abs(points[0], points[1]), vector_max_abs(points[2], points[3]));
        differences =
            vector_max(differences, vector_max_abs(points[0] + points[2] - 2.0F * points[1],
                                                   points[1] + points[3] - 2.0F * points[2]));
    }
    const Vector threshold = least - PLIM_CREST_HEADROOM * vector_spread_max(differences);
    uint64_t sections = 0;
    ROLLED
    while (count > 0) {
        sections = 2 * sections + vector_any_greater(tops[--count], threshold);
    }
    return sections;
}

static float true_peak(const PlimTruePeakFilter* filter, const float* run, float* midpoints,
                       uint32_t frames, uint32_t skip, float least)
{
    for (size_t i = 0; i < frames; i += (size_t)MIDPOINT_GROUP * LANES) {
        find_midpoints(filter->midpoint, run + i + 1 - PLIM_MIDPOINT_TAPS, midpoints + i);
    }

    const float* const x = run - PLIM_TRUE_PEAK_DELAY;
    const float* const h = midpoints - (PLIM_TRUE_PEAK_DELAY - PLIM_MIDPOINT_PAIRS);
    Vector highest = vector_splat(least);
    for (ptrdiff_t first = skip; first < frames; first += PLIM_RUN_GRANULE) {
        const ptrdiff_t end = lesser(first + PLIM_RUN_GRANULE, frames);
        const ptrdiff_t origin = first - CREST_REACH;
        uint64_t sections = find_high_sections(x, h, origin, end + CREST_REACH, least);
        while (sections) {
            // Adding the lowest bit clears its neighbours, and sets the bit after them.
            const uint64_t carried = sections + (sections & -sections);
            const ptrdiff_t from = origin + (ptrdiff_t)__builtin_ctzll(sections) * LANES;
            const ptrdiff_t to = origin + (ptrdiff_t)__builtin_ctzll(carried) * LANES;
            highest = vector_max(highest, highest_crests(filter, x, h, from > first ? from : first,
                                                         lesser(to, end)));
            sections &= carried;
        }
    }
    return vector_fold_max(highest);
}

static void rectify(const PlimTruePeakFilter* filter, const float* run, const float* midpoints,
                    uint32_t frames, PlimRectified* result)
{
    const float* const x = run - PLIM_TRUE_PEAK_DELAY;
    const float* const h = midpoints - (PLIM_TRUE_PEAK_DELAY - PLIM_MIDPOINT_PAIRS);
    Vector taps[PLIM_QUARTER_PAIRS];
    load_quarter_taps(filter, taps);
    for (size_t i = 0; i < frames; i += LANES) {
        Vector points[9];
        load_points(x + i, h + i, points);
        vector_store(&result->at[0][i], vector_abs(points[3]));
        vector_store(&result->at[1][i], quarter_point(taps, points));
        vector_store(&result->at[2][i], vector_abs(points[4]));
        vector_store(&result->at[3][i], quarter_point(taps, points + 1));
    }
}

#endif
