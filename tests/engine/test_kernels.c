// Every kernel level against plain C, on random runs of every length.
#include "dsp/base/level.h"
#include "dsp/kernels/kernels.h"
#include "tests/engine/tap.h"

#include <math.h>
#include <string.h>

#define MAX_FRAMES (2U * PLIM_RUN_GRANULE)
#define ROUNDS 2U

typedef struct {
    alignas(PLIM_ALIGNMENT) float memory[PLIM_RUN_HISTORY + MAX_FRAMES + PLIM_RUN_PADDING];
} Buffer;

static float* random_run(Buffer* buffer, uint32_t frames)
{
    const double amplitude = pow(10.0, tap_random(-5, 5));
    memset(buffer, 0, sizeof(*buffer));
    for (uint32_t i = 0; i < PLIM_RUN_HISTORY + frames; ++i) {
        buffer->memory[i] = (float)tap_random(-amplitude, amplitude);
    }
    return buffer->memory + PLIM_RUN_HISTORY;
}

static void for_levels_and_lengths(void (*check)(const PlimKernels*, uint32_t))
{
    expect(plim_kernels_level(1));
    for (uint32_t level = 1; plim_kernels_level(level); ++level) {
        tap_context(plim_kernels_level(level)->name);
        for (uint32_t i = 0; i < ROUNDS * MAX_FRAMES; ++i) {
            check(plim_kernels_level(level), i % MAX_FRAMES + 1);
        }
    }
}

static void check_screen(const PlimKernels* kernels, uint32_t frames)
{
    const float specials[] = {NAN,     -NAN,     INFINITY, -INFINITY, 100000.0F, -100001.0F,
                              0.9999F, -0.9999F, 0.99989F, 1e-40F,    -0.0F};
    const size_t special_count = sizeof(specials) / sizeof(specials[0]);
    const double special_share = tap_random(-0.1, 0.2);
    float source[MAX_FRAMES + 1];
    for (uint32_t i = 0; i <= frames; ++i) {
        source[i] = tap_random(0, 1) < special_share
                        ? specials[(size_t)tap_random(0, (double)special_count)]
                        : (float)tap_random(-0.9, 0.9);
    }
    float expected[MAX_FRAMES + 2] = {0};
    float actual[MAX_FRAMES + 2] = {0};
    const PlimScreening plain = plim_kernels_c.screen(expected + 1, source + 1, frames);
    const PlimScreening result = kernels->screen(actual + 1, source + 1, frames);
    expect_near(result.peak, plain.peak, 0);
    expect_near(result.overs, plain.overs, 0);
    expect_near(result.bad_samples, plain.bad_samples, 0);
    for (uint32_t i = 0; i < MAX_FRAMES + 2; ++i) {
        expect(plim_float_bits(actual[i]) == plim_float_bits(expected[i]));
    }
    const PlimScreening in_place = kernels->screen(source + 1, source + 1, frames);
    expect_near(in_place.peak, plain.peak, 0);
    expect_near(in_place.bad_samples, plain.bad_samples, 0);
    for (uint32_t i = 1; i <= frames; ++i) {
        expect(plim_float_bits(source[i]) == plim_float_bits(expected[i]));
    }
}

static void check_sum_pair(const PlimKernels* kernels, uint32_t frames)
{
    Buffer buffers[2];
    const float* const a = random_run(&buffers[0], frames);
    const float* const b = random_run(&buffers[1], frames);
    const PlimPairSums plain = plim_kernels_c.sum_pair(a, b, frames);
    const PlimPairSums result = kernels->sum_pair(a, b, frames);
    expect_near(result.energy[0] / plain.energy[0], 1, 1e-5);
    expect_near(result.energy[1] / plain.energy[1], 1, 1e-5);
    expect_near((result.product - plain.product) / sqrtf(plain.energy[0] * plain.energy[1]), 0,
                1e-5);
}

static void check_k_weight_pair(const PlimKernels* kernels, uint32_t frames)
{
    static PlimKWeighting filter;
    plim_k_weighting_init(&filter, tap_random(8000, 384000));
    Buffer buffers[2];
    const float* const runs[2] = {random_run(&buffers[0], frames), random_run(&buffers[1], frames)};
    PlimKState states[2][2];
    float energy[2][2];
    double scales[2] = {0, 0};
    for (uint32_t side = 0; side < 2; ++side) {
        memcpy(&states[0][side], buffers[side].memory, sizeof(PlimKState));
        states[1][side] = states[0][side];
        float scratch[PLIM_RUN_HISTORY];
        scales[side] =
            (double)plim_kernels_c.screen(scratch, buffers[side].memory, PLIM_RUN_HISTORY).peak;
    }
    plim_kernels_c.k_weight_pair(&filter, runs, frames, states[0], energy[0]);
    kernels->k_weight_pair(&filter, runs, frames, states[1], energy[1]);
    for (uint32_t side = 0; side < 2; ++side) {
        expect_near(energy[1][side], energy[0][side], 1e-5 * frames * scales[side] * scales[side]);
        for (uint32_t i = 0; i < PLIM_K_STATES; ++i) {
            expect_near(states[1][side].values[i], states[0][side].values[i], 1e-5 * scales[side]);
        }
    }
}

static void check_true_peak(const PlimKernels* kernels, uint32_t frames)
{
    PlimTruePeakFilter filter;
    plim_true_peak_filter_init(&filter);
    Buffer samples;
    Buffer midpoints[2];
    const float* const run = random_run(&samples, frames);
    const uint32_t skip = tap_random(0, 1) < 0.5 ? 0 : (uint32_t)tap_random(0, frames + 1);
    midpoints[0] = midpoints[1] = samples;
    float* const expected = midpoints[0].memory + PLIM_RUN_HISTORY;
    float* const actual = midpoints[1].memory + PLIM_RUN_HISTORY;
    const double plain = (double)plim_kernels_c.true_peak(&filter, run, expected, frames, skip);
    expect_near(kernels->true_peak(&filter, run, actual, frames, skip), plain, 1e-4 * plain);
    for (uint32_t i = 0; skip == 0 && i < frames; ++i) {
        expect_near(actual[i], expected[i], 1e-4 * plain);
    }
}

static void check_rectify(const PlimKernels* kernels, uint32_t run_frames)
{
    const uint32_t frames = (run_frames - 1) % PLIM_RUN_GRANULE + 1;
    PlimTruePeakFilter filter;
    plim_true_peak_filter_init(&filter);
    Buffer samples;
    const float* const run = random_run(&samples, frames);
    Buffer between = samples;
    float* const midpoints = between.memory + PLIM_RUN_HISTORY;
    const double peak = (double)plim_kernels_c.true_peak(&filter, run, midpoints, frames, 0);
    PlimRectified expected;
    PlimRectified actual;
    plim_kernels_c.rectify(&filter, run, midpoints, frames, &expected);
    kernels->rectify(&filter, run, midpoints, frames, &actual);
    for (uint32_t quarter = 0; quarter < PLIM_QUARTERS; ++quarter) {
        for (uint32_t i = 0; i < frames; ++i) {
            expect_near(actual.at[quarter][i], expected.at[quarter][i], 1e-5 * peak);
        }
    }
}

static void screening_matches(void)
{
    for_levels_and_lengths(check_screen);
}

static void sums_match(void)
{
    for_levels_and_lengths(check_sum_pair);
}

static void k_weighting_matches(void)
{
    for_levels_and_lengths(check_k_weight_pair);
}

static void true_peak_matches(void)
{
    for_levels_and_lengths(check_true_peak);
}

static void rectifying_matches(void)
{
    for_levels_and_lengths(check_rectify);
}

static void levels_are_found_by_name_and_the_last_is_the_default(void)
{
    const PlimKernels* last = NULL;
    for (uint32_t level = 0; plim_kernels_level(level); ++level) {
        last = plim_kernels_level(level);
        expect(plim_kernels_find(last->name) == last);
    }
    expect(plim_kernels_find(NULL) == last);
    expect(plim_kernels_find("") == last);
    expect(!plim_kernels_find("mmx"));
#if defined(__aarch64__)
    expect(plim_kernels_find("neon") == last);
#endif
}

static void decibels_match_libm(void)
{
    expect_near(plim_decibels(1.0F), 0, 0);
    expect_near(plim_power_db(0.0F), PLIM_FLOOR_DB, 0);
    for (uint32_t i = 0; i < 100000; ++i) {
        const float power = (float)pow(10.0, tap_random(-13, 13));
        expect_near(plim_decibels(power), 10.0 * log10((double)power), 2e-5);
    }
}

int main(void)
{
    static const TapCase cases[] = {
        TAP_CASE(screening_matches),
        TAP_CASE(sums_match),
        TAP_CASE(k_weighting_matches),
        TAP_CASE(true_peak_matches),
        TAP_CASE(rectifying_matches),
        TAP_CASE(levels_are_found_by_name_and_the_last_is_the_default),
        TAP_CASE(decibels_match_libm),
    };
    return TAP_RUN(cases);
}
