// Every kernel level against plain C, on random runs of every length.
#include "dsp/base/level.h"
#include "dsp/history/band_words.h"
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
    const PlimSampleScan plain = plim_kernels_c.screen(expected + 1, source + 1, frames);
    const PlimSampleScan result = kernels->screen(actual + 1, source + 1, frames);
    expect_near(result.peak, plain.peak, 0);
    expect_near(result.overs, plain.overs, 0);
    expect_near(result.bad_samples, plain.bad_samples, 0);
    for (uint32_t i = 0; i < MAX_FRAMES + 2; ++i) {
        expect(plim_float_bits(actual[i]) == plim_float_bits(expected[i]));
    }
    const PlimSampleScan in_place = kernels->screen(source + 1, source + 1, frames);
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
    const double plain = (double)plim_kernels_c.true_peak(&filter, run, expected, frames, skip, 0);
    expect_near(kernels->true_peak(&filter, run, actual, frames, skip, 0), plain, 1e-4 * plain);
    for (uint32_t i = 0; skip == 0 && i < frames; ++i) {
        expect_near(actual[i], expected[i], 1e-4 * plain);
    }
}

/// Plain C works out every crest. The others must not pass over one that is barely above `least`,
/// wherever it lies, in a smooth signal or beside a click.
static void check_highest_crest(const PlimKernels* kernels, uint32_t frames)
{
    PlimTruePeakFilter filter;
    plim_true_peak_filter_init(&filter);
    Buffer samples = {0};
    Buffer midpoints = {0};
    float* const run = samples.memory + PLIM_RUN_HISTORY;
    float* const between = midpoints.memory + PLIM_RUN_HISTORY;
    const double radians = M_PI * pow(10.0, tap_random(-2, 0));
    const double phase = tap_random(0, 2 * M_PI);
    const double tone = tap_random(0, 1);
    for (int32_t i = -(int32_t)PLIM_RUN_HISTORY; i < (int32_t)frames; ++i) {
        run[i] = (float)(1.0 - tone + tone * sin(radians * i + phase));
        between[i] = (float)(1.0 - tone + tone * sin(radians * (i - 23.5) + phase));
    }
    samples.memory[(size_t)tap_random(0, PLIM_RUN_HISTORY + frames)] +=
        (float)(tap_random(-1, 1) * pow(10.0, tap_random(-4, 0)));
    for (uint32_t round = 0; round < 8; ++round) {
        const uint32_t end = round ? (uint32_t)tap_random(1, frames + 1) : frames;
        const uint32_t skip = round ? (uint32_t)tap_random(0, end) : 0;
        const float plain = plim_kernels_c.true_peak(&filter, run, between, end, skip, 0);
        expect_near(kernels->true_peak(&filter, run, between, end, skip, plain - 1e-5F), plain,
                    2e-6);
        expect_near(kernels->true_peak(&filter, run, between, end, skip, plain + 1), plain + 1, 0);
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
    const double peak = (double)plim_kernels_c.true_peak(&filter, run, midpoints, frames, 0, 0);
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

// Against the definition, with plain C too. The frames end where their buffer does.
static void check_points(const PlimKernels* kernels, uint32_t run_frames)
{
    const uint32_t stride = run_frames % 3 + 1;
    const uint32_t count = run_frames / 4;
    float left[MAX_FRAMES];
    float right[MAX_FRAMES];
    for (uint32_t i = 0; i < MAX_FRAMES; ++i) {
        left[i] = (float)tap_random(-1, 1);
        right[i] = (float)tap_random(-1, 1);
    }
    const uint32_t first = MAX_FRAMES - (count ? (count - 1) * stride + 1 : 0);
    float points[MAX_FRAMES] = {0};
    int16_t words[MAX_FRAMES] = {0};
    kernels->interleave(points, left + first, right + first, stride, count);
    kernels->quantise(words, points, 2 * count, INT16_MAX);
    for (uint32_t i = 0; i < MAX_FRAMES; ++i) {
        const float sample = i < 2 * count ? (i % 2 ? right : left)[first + i / 2 * stride] : 0.0F;
        expect_near(points[i], sample, 0);
        expect_near(words[i], truncf(sample * INT16_MAX), 0);
    }
}

static const PlimSpectrumTables* spectrum_tables(void)
{
    static PlimSpectrumTables tables;
    if (tables.real[0][0] == 0.0F) {
        plim_spectrum_tables_init(&tables);
    }
    return &tables;
}

static void fill_randomly(float* values, size_t count, double low, double high)
{
    for (size_t i = 0; i < count; ++i) {
        values[i] = (float)tap_random(low, high);
    }
}

static void check_halve(const PlimKernels* kernels, uint32_t run_frames)
{
    const uint32_t count = (run_frames - 1) % PLIM_HALVING_MOST + 1;
    const uint32_t first = PLIM_HALVING_TAPS + run_frames % 3;
    float samples[2][2 * (PLIM_HALVING_MOST + PLIM_HALVING_TAPS + PLIM_HALVING_GROUP)];
    float outputs[4][PLIM_HALVING_MOST];
    for (uint32_t side = 0; side < 2; ++side) {
        fill_randomly(samples[side], sizeof(samples[side]) / sizeof(float), -1, 1);
    }
    const float* const sources[2] = {samples[0] + first, samples[1] + first};
    float* const targets[4] = {outputs[0], outputs[1], outputs[2], outputs[3]};
    plim_spectrum_kernels_c.halve(spectrum_tables(), sources, targets, count);
    kernels->spectrum->halve(spectrum_tables(), sources, targets + 2, count);
    for (uint32_t i = 0; i < 2 * count; ++i) {
        expect_near(outputs[2 + i % 2][i / 2], outputs[i % 2][i / 2], 2e-6);
    }
}

static void fill_bins(PlimBins* bins, uint32_t count)
{
    bins->count = count;
    fill_randomly(bins->left, PLIM_BIN_ROOM, 0, 100);
    fill_randomly(bins->right, PLIM_BIN_ROOM, 0, 100);
    fill_randomly(bins->product, PLIM_BIN_ROOM, -100, 100);
}

static void expect_same_bins(const PlimBins* actual, const PlimBins* expected)
{
    expect(actual->count == expected->count);
    for (uint32_t bin = 0; bin < PLIM_BIN_ROOM; ++bin) {
        expect_near(actual->left[bin], expected->left[bin], 2e-3);
        expect_near(actual->right[bin], expected->right[bin], 2e-3);
        expect_near(actual->product[bin], expected->product[bin], 2e-3);
    }
}

// Each of the two sums either goes on or starts afresh.
static void check_transform(const PlimKernels* kernels, uint32_t run_frames)
{
    const uint32_t first = run_frames % 17;
    float samples[2][PLIM_TRANSFORM_SIZE + 17];
    PlimTaper taper;
    PlimBins expected[2];
    fill_randomly(samples[0] + first, PLIM_TRANSFORM_SIZE, -1, 1);
    fill_randomly(samples[1] + first, PLIM_TRANSFORM_SIZE, -1, 1);
    fill_randomly(taper.values, PLIM_TRANSFORM_SIZE, 0, 1);
    fill_bins(&expected[0], run_frames % 2);
    fill_bins(&expected[1], run_frames % 3);
    PlimBins actual[2] = {expected[0], expected[1]};
    plim_spectrum_kernels_c.transform(spectrum_tables(), &taper, samples[0] + first,
                                      samples[1] + first, &expected[0], &expected[1]);
    kernels->spectrum->transform(spectrum_tables(), &taper, samples[0] + first, samples[1] + first,
                                 &actual[0], &actual[1]);
    expect_same_bins(&actual[0], &expected[0]);
    expect_same_bins(&actual[1], &expected[1]);
}

// The second tile starts within the first's width, and ends in the padding.
static void check_weigh(const PlimKernels* kernels, uint32_t run_frames)
{
    PlimTileRow rows[41];
    const uint16_t row_count = (uint16_t)(run_frames % 40 + 1);
    const uint16_t first_bin = (uint16_t)tap_random(0, PLIM_NYQUIST_BIN + 2 - row_count);
    const PlimCurveTile tiles[] = {{PLIM_CURVE_POINTS - 12, first_bin, 0, row_count},
                                   {PLIM_CURVE_POINTS - 1, 0, 1, row_count}};
    PlimBins bins;
    fill_bins(&bins, run_frames % 3 + 1);
    for (uint32_t row = 0; row <= row_count; ++row) {
        fill_randomly(rows[row].weights, PLIM_TILE_WIDTH, 0, 1);
    }
    PlimCurve expected = {0};
    PlimCurve actual = {0};
    plim_spectrum_kernels_c.weigh(&bins, tiles, 2, rows, &expected);
    kernels->spectrum->weigh(&bins, tiles, 2, rows, &actual);
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS + PLIM_CURVE_PADDING; ++i) {
        expect_near(actual.left[i], expected.left[i], 2e-3);
        expect_near(actual.right[i], expected.right[i], 2e-3);
        expect_near(actual.product[i], expected.product[i], 2e-3);
    }
}

// Against the formula, with plain C too.
static void check_overlap(const PlimKernels* kernels, uint32_t run_frames)
{
    float powers[2][20][PLIM_OVERLAP_WIDTH];
    const uint32_t row_count = run_frames % 20 + 1;
    for (size_t i = 0; i < sizeof(powers) / sizeof(float); ++i) {
        powers[i % 2][i / 2 % 20][i / 40] =
            tap_random(0, 1) < 0.3 ? 0.0F : (float)pow(10.0, tap_random(-12, 12));
    }
    float sums[PLIM_OVERLAP_WIDTH] = {0};
    kernels->spectrum->overlap((const float*)powers[0], (const float*)powers[1], row_count, sums);
    for (uint32_t band = 0; band < PLIM_OVERLAP_WIDTH; ++band) {
        double expected = 0.0;
        for (uint32_t row = 0; row < row_count; ++row) {
            expected +=
                1.0 / (1.0 / (double)powers[0][row][band] + 1.0 / (double)powers[1][row][band]);
        }
        expect_near(sums[band], expected, 1e-5 * expected);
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

static void no_crest_is_passed_over(void)
{
    for_levels_and_lengths(check_highest_crest);
}

static void rectifying_matches(void)
{
    for_levels_and_lengths(check_rectify);
}

static void points_match(void)
{
    check_points(plim_kernels_level(0), 100);
    for_levels_and_lengths(check_points);
}

static void halving_matches(void)
{
    for_levels_and_lengths(check_halve);
}

static void transforms_match(void)
{
    for_levels_and_lengths(check_transform);
}

static void weighing_matches(void)
{
    for_levels_and_lengths(check_weigh);
}

static void overlaps_match(void)
{
    check_overlap(plim_kernels_level(0), 19);
    for_levels_and_lengths(check_overlap);
}

// Plain C too, since here the history's own packing is the definition.
static void packing_matches(void)
{
    static PlimCurve curve;
    for (uint32_t i = 1; i < PLIM_CURVE_POINTS; ++i) {
        const double left = pow(10.0, tap_random(-20, 11));
        const double right = i % 3 ? pow(10.0, tap_random(-20, 11)) : left;
        const double correlation = i % 2 ? tap_random(-1, 1) : 1.0 - pow(10.0, tap_random(-9, 0));
        curve.left[i] = (float)left;
        curve.right[i] = (float)right;
        curve.product[i] = (float)(correlation * sqrt(left * right));
    }
    for (uint32_t level = 0; plim_kernels_level(level); ++level) {
        tap_context(plim_kernels_level(level)->name);
        uint16_t planes[PLIM_PAIR_WORDS][PLIM_CURVE_POINTS];
        plim_kernels_level(level)->spectrum->pack(&curve, planes);
        for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
            const uint16_t words[] = {planes[0][i], planes[1][i], planes[2][i]};
            uint16_t expected[PLIM_PAIR_WORDS];
            plim_pair_pack(plim_curve_power(&curve, i), expected);
            const PlimPairPower power = plim_pair_unpack(expected);
            const double correlation = (int16_t)expected[2] / (double)INT16_MAX;
            const double step = (2.0 - 2.0 * fabs(correlation)) / INT16_MAX + 4e-7;
            expect(plim_pair_words_are_valid(words));
            expect(words[0] == expected[0] && words[1] == expected[1]);
            expect_near(plim_pair_unpack(words).product, power.product,
                        step * sqrt((double)power.left * (double)power.right));
        }
    }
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
        TAP_CASE(no_crest_is_passed_over),
        TAP_CASE(rectifying_matches),
        TAP_CASE(points_match),
        TAP_CASE(halving_matches),
        TAP_CASE(transforms_match),
        TAP_CASE(weighing_matches),
        TAP_CASE(overlaps_match),
        TAP_CASE(packing_matches),
        TAP_CASE(levels_are_found_by_name_and_the_last_is_the_default),
        TAP_CASE(decibels_match_libm),
    };
    return TAP_RUN(cases);
}
