// The kernels in plain C, one sample at a time: the definition that the others are tested against.
#include "dsp/kernels/kernels.h"

#include "dsp/base/level.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

static PlimSampleScan screen(float* target, const float* source, uint32_t frames)
{
    PlimSampleScan result = {0.0F, 0, 0};
    for (uint32_t i = 0; i < frames; ++i) {
        const bool good = islessequal(fabsf(source[i]), PLIM_BAD_LEVEL);
        target[i] = good ? source[i] : 0.0F;
        result.peak = plim_max(result.peak, fabsf(target[i]));
        if (!good) {
            ++result.bad_samples;
        } else if (fabsf(target[i]) >= PLIM_OVER_LEVEL) {
            ++result.overs;
        }
    }
    return result;
}

static PlimPairSums sum_pair(const float* run_a, const float* run_b, uint32_t frames)
{
    PlimPairSums sums = {{0.0F, 0.0F}, 0.0F};
    for (uint32_t i = 0; i < frames; ++i) {
        sums.energy[0] += run_a[i] * run_a[i];
        sums.energy[1] += run_b[i] * run_b[i];
        sums.product += run_a[i] * run_b[i];
    }
    return sums;
}

static float k_weight_block(const PlimKMatrix* matrix, const float* samples, PlimKState* state)
{
    float outputs[PLIM_K_SIZE] = {0};
    for (uint32_t column = 0; column < PLIM_K_SIZE; ++column) {
        const float input =
            column < PLIM_K_BLOCK ? samples[column] : state->values[column - PLIM_K_BLOCK];
        for (uint32_t row = 0; row < PLIM_K_SIZE; ++row) {
            outputs[row] += matrix->columns[column][row] * input;
        }
    }
    memcpy(state->values, outputs + PLIM_K_BLOCK, sizeof(state->values));
    float energy = 0.0F;
    for (uint32_t row = 0; row < PLIM_K_BLOCK; ++row) {
        energy += outputs[row] * outputs[row];
    }
    return energy;
}

static void k_weight_pair(const PlimKWeighting* filter, const float* const runs[2], uint32_t frames,
                          PlimKState states[2], float energy[2])
{
    for (uint32_t side = 0; side < 2; ++side) {
        energy[side] = 0.0F;
        for (uint32_t i = 0; i < frames; i += PLIM_K_BLOCK) {
            const uint32_t length = frames - i < PLIM_K_BLOCK ? frames - i : PLIM_K_BLOCK;
            energy[side] +=
                k_weight_block(&filter->blocks[length - 1], runs[side] + i, &states[side]);
        }
    }
}

/// Point `index` of the signal at twice the rate, where `x` and `h` are at point 0 and point 1.
static float doubled(const float* x, const float* h, int32_t index)
{
    return index % 2 == 0 ? x[index / 2] : h[(index - 1) / 2];
}

/// The magnitude at `quarter` quarters of a sample after `x`.
static float magnitude(const PlimTruePeakFilter* filter, const float* x, const float* h,
                       int32_t quarter)
{
    if (quarter % 2 == 0) {
        return fabsf(doubled(x, h, quarter / 2));
    }
    const int32_t oldest = (quarter + 1) / 2 - PLIM_QUARTER_PAIRS;
    float sum = 0.0F;
    for (int32_t tap = 0; tap < PLIM_QUARTER_TAPS; ++tap) {
        sum += filter->quarter[tap] * doubled(x, h, oldest + tap);
    }
    return fabsf(sum);
}

static float interval_crest(const PlimTruePeakFilter* filter, const float* x, const float* h)
{
    float points[7];
    for (int32_t i = 0; i < 7; ++i) {
        points[i] = magnitude(filter, x, h, i - 2);
    }
    const float* gap = points + 1;
    for (const float* other = points + 2; other < points + 5; ++other) {
        gap = other[0] + other[1] > gap[0] + gap[1] ? other : gap;
    }
    const float sum = gap[0] + gap[1];
    const float tilt = fabsf(gap[0] - gap[1]) / 4.0F;
    // With a bulge below the tilt the vertex is outside the gap. Raising it gives the higher end.
    const float bulge =
        plim_max(PLIM_BULGE_FACTOR * (sum - gap[-1] - gap[2]), tilt) + PLIM_LEAST_BULGE;
    return sum / 2.0F + bulge + tilt * tilt / bulge;
}

static float true_peak(const PlimTruePeakFilter* filter, const float* run, float* midpoints,
                       uint32_t frames, uint32_t skip, float least)
{
    for (uint32_t i = 0; i < frames; ++i) {
        const float* const oldest = run + i - (PLIM_MIDPOINT_TAPS - 1);
        float sum = 0.0F;
        for (uint32_t tap = 0; tap < PLIM_MIDPOINT_TAPS; ++tap) {
            sum += filter->midpoint[tap] * oldest[tap];
        }
        midpoints[i] = sum;
    }
    const float* const x = run - PLIM_TRUE_PEAK_DELAY;
    const float* const h = midpoints - (PLIM_TRUE_PEAK_DELAY - PLIM_MIDPOINT_PAIRS);
    float highest = least;
    for (uint32_t i = skip; i < frames; ++i) {
        highest = plim_max(highest, interval_crest(filter, x + i, h + i));
    }
    return highest;
}

static void rectify(const PlimTruePeakFilter* filter, const float* run, const float* midpoints,
                    uint32_t frames, PlimRectified* result)
{
    const float* const x = run - PLIM_TRUE_PEAK_DELAY;
    const float* const h = midpoints - (PLIM_TRUE_PEAK_DELAY - PLIM_MIDPOINT_PAIRS);
    for (uint32_t i = 0; i < frames; ++i) {
        for (uint32_t quarter = 0; quarter < PLIM_QUARTERS; ++quarter) {
            result->at[quarter][i] = magnitude(filter, x + i, h + i, (int32_t)quarter);
        }
    }
}

static void interleave(float* target, const float* left, const float* right, uint32_t stride,
                       uint32_t count)
{
    for (size_t i = 0; i < count; ++i) {
        target[2 * i] = left[i * stride];
        target[2 * i + 1] = right[i * stride];
    }
}

static void quantise(int16_t* target, const float* samples, uint32_t count, float gain)
{
    for (size_t i = 0; i < count; ++i) {
        target[i] = (int16_t)(samples[i] * gain);
    }
}

const PlimKernels plim_kernels_c = {
    "c",           screen,    sum_pair,
    k_weight_pair, true_peak, rectify,
    interleave,    quantise,  &plim_spectrum_kernels_c,
};
