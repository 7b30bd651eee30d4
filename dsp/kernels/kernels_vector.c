// The vector kernels. This file is compiled once for each level, with PLIM_LEVEL as its name and
// that level's instructions turned on.
#include "dsp/kernels/kernels.h"

#include "dsp/base/level.h"
#include "dsp/kernels/vector.h"

#include <assert.h>
#include <stddef.h>

// Screening

/// Magnitudes as integers order like the floats, with infinity and then NaN above them all.
INLINE IntVector magnitude_bits(Vector samples)
{
    return (IntVector)vector_abs(samples);
}

INLINE IntVector copy_vector(float* target, const float* source)
{
    const Vector samples = vector_load(source);
    vector_store(target, samples);
    return magnitude_bits(samples);
}

/// The second look, for samples that hold an over or worse.
static PlimSampleScan screen_closely(float* target, const float* source, uint32_t frames)
{
    const int32_t over_bits = (int32_t)plim_float_bits(PLIM_OVER_LEVEL);
    const int32_t bad_bits = (int32_t)plim_float_bits(PLIM_BAD_LEVEL);
    IntVector peak = {0};
    IntVector overs = {0};
    IntVector bad_samples = {0};
    for (uint32_t i = 0; i < frames; i += LANES) {
        // The last vector overlaps the one before, whose lanes must not count twice.
        const uint32_t start = i + LANES <= frames ? i : frames - LANES;
        const IntVector fresh = vector_lane_numbers() >= (int32_t)(i - start);
        const Vector samples = vector_load(source + start);
        const IntVector bad = magnitude_bits(samples) > bad_bits;
        const Vector clean = vector_keep(samples, ~bad);
        vector_store(target + start, clean);
        peak = vector_max_int(peak, magnitude_bits(clean));
        overs -= (magnitude_bits(clean) >= over_bits) & fresh;
        bad_samples -= bad & fresh;
    }
    return (PlimSampleScan){plim_bits_float((uint32_t)vector_fold_max_int(peak)),
                            (uint32_t)vector_fold_sum_int(overs),
                            (uint32_t)vector_fold_sum_int(bad_samples)};
}

static PlimSampleScan screen(float* target, const float* source, uint32_t frames)
{
    if (frames < LANES) {
        return plim_kernels_c.screen(target, source, frames);
    }
    IntVector peak = copy_vector(target + frames - LANES, source + frames - LANES);
    for (size_t i = 0; i + LANES < frames; i += LANES) {
        peak = vector_max_int(peak, copy_vector(target + i, source + i));
    }
    const uint32_t peak_bits = (uint32_t)vector_fold_max_int(peak);
    if (peak_bits >= plim_float_bits(PLIM_OVER_LEVEL)) {
        return screen_closely(target, source, frames);
    }
    return (PlimSampleScan){plim_bits_float(peak_bits), 0, 0};
}

// Sums

static PlimPairSums sum_pair(const float* run_a, const float* run_b, uint32_t frames)
{
    Vector energy_a = {0};
    Vector energy_b = {0};
    Vector product = {0};
    for (size_t i = 0; i < frames; i += LANES) {
        const Vector a = vector_load(run_a + i);
        const Vector b = vector_load(run_b + i);
        energy_a += a * a;
        energy_b += b * b;
        product += a * b;
    }
    return (PlimPairSums){{vector_fold_sum(energy_a), vector_fold_sum(energy_b)},
                          vector_fold_sum(product)};
}

// K-weighting

/// A column of the matrix takes this many vectors, and the state is the last lanes of the last.
#define K_PARTS (PLIM_K_SIZE / LANES)
#define K_STATE_LANE (LANES - PLIM_K_STATES)

typedef struct {
    Vector last_part;
    Vector energy[K_PARTS];
} KChannel;

INLINE Vector state_value(const KChannel* channel, size_t index)
{
    return vector_splat(channel->last_part[K_STATE_LANE + index]);
}

/// Adds a column of the matrix, times each channel's input, to their sums. One load serves both.
INLINE void add_column(const float* column, size_t first_part, const Vector inputs[2],
                       Vector sums[2][K_PARTS])
{
    UNROLL
    for (size_t part = first_part; part < K_PARTS; ++part) {
        const Vector weights = vector_load_once(column + part * LANES);
        sums[0][part] += weights * inputs[0];
        sums[1][part] += weights * inputs[1];
    }
}

INLINE void k_weight_block(const PlimKMatrix* matrix, const float* a, const float* b,
                           KChannel channels[2])
{
    // Two sums, to halve the wait for the state. A sample has no effect on earlier outputs.
    Vector sums[2][2][K_PARTS] = {0};
    UNROLL
    for (size_t i = 0; i < PLIM_K_BLOCK; ++i) {
        add_column(matrix->columns[i], i / LANES,
                   (Vector[]){vector_splat(a[i]), vector_splat(b[i])}, sums[i % 2]);
    }
    UNROLL
    for (size_t i = 0; i < PLIM_K_STATES; ++i) {
        add_column(matrix->columns[PLIM_K_BLOCK + i], 0,
                   (Vector[]){state_value(&channels[0], i), state_value(&channels[1], i)},
                   sums[i % 2]);
    }
    UNROLL
    for (size_t i = 0; i < (size_t)2 * K_PARTS; ++i) {
        const Vector outputs = sums[0][i % 2][i / 2] + sums[1][i % 2][i / 2];
        channels[i % 2].energy[i / 2] += outputs * outputs;
        channels[i % 2].last_part = outputs;
    }
}

INLINE KChannel k_channel_load(const PlimKState* state)
{
#define STATE_VALUE(lane) state->values[(lane) % PLIM_K_STATES]
    return (KChannel){.last_part = {FOR_LANES(STATE_VALUE)}};
}

INLINE float k_channel_store(const KChannel* channel, PlimKState* state)
{
    float lanes[LANES];
    vector_store(lanes, channel->last_part);
    memcpy(state->values, lanes + K_STATE_LANE, sizeof(state->values));
    Vector energy =
        vector_keep(channel->energy[K_PARTS - 1], vector_lane_numbers() < (int32_t)K_STATE_LANE);
    UNROLL
    for (size_t part = 0; part + 1 < K_PARTS; ++part) {
        energy += channel->energy[part];
    }
    return vector_fold_sum(energy);
}

static void k_weight_pair(const PlimKWeighting* filter, const float* const runs[2], uint32_t frames,
                          PlimKState states[2], float energy[2])
{
    KChannel channels[2] = {k_channel_load(&states[0]), k_channel_load(&states[1])};
    size_t i = 0;
    for (; i + PLIM_K_BLOCK <= frames; i += PLIM_K_BLOCK) {
        k_weight_block(&filter->blocks[PLIM_K_BLOCK - 1], runs[0] + i, runs[1] + i, channels);
    }
    if (i < frames) {
        k_weight_block(&filter->blocks[frames - i - 1], runs[0] + i, runs[1] + i, channels);
    }
    energy[0] = k_channel_store(&channels[0], &states[0]);
    energy[1] = k_channel_store(&channels[1], &states[1]);
}

// True peak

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

const PlimKernels AT_LEVEL(plim_kernels_) = {
    LEVEL_NAME,
    screen,
    sum_pair,
    k_weight_pair,
    true_peak,
    rectify,
    &AT_LEVEL(plim_spectrum_kernels_),
};
