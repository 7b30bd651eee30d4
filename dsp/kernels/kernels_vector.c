// The vector kernels. This file is compiled once for each level, with PLIM_LEVEL as its name and
// that level's instructions turned on.
#include "dsp/kernels/kernels.h"

#include "dsp/base/level.h"
#include "dsp/kernels/true_peak_vector.h"
#include "dsp/kernels/vector.h"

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
                            (uint16_t)vector_fold_sum_int(overs),
                            (uint16_t)vector_fold_sum_int(bad_samples)};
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

// The goniometer's points

static void interleave(float* target, const float* left, const float* right, uint32_t stride,
                       uint32_t count)
{
    size_t i = 0;
    // That is the stride at 44.1 and 48 kHz. At higher rates the points cost less for each frame.
    for (; stride == 2 && i + LANES / 2 < count; i += LANES / 2) {
        vector_store(target + 2 * i,
                     SHUFFLE(vector_load(left + 2 * i), vector_load(right + 2 * i), EVEN_PAIRS));
    }
    plim_kernels_c.interleave(target + 2 * i, left + i * stride, right + i * stride, stride,
                              count - (uint32_t)i);
}

static void quantise(int16_t* target, const float* samples, uint32_t count, float gain)
{
    uint32_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        vector_store_words(target + i,
                           __builtin_convertvector(vector_load(samples + i) * gain, IntVector));
    }
    plim_kernels_c.quantise(target + i, samples + i, count - i, gain);
}

const PlimKernels AT_LEVEL(plim_kernels_) = {
    LEVEL_NAME,    screen,    sum_pair,
    k_weight_pair, true_peak, rectify,
    interleave,    quantise,  &AT_LEVEL(plim_spectrum_kernels_),
};
