// The gating against the standards' own procedures, done on a plain list of blocks.
#include "dsp/history/gating.h"
#include "tests/engine/tap.h"

#include <math.h>
#include <stdlib.h>

#define MAX_BLOCKS 20000U

static float powers[MAX_BLOCKS];

static double lufs_of(double power)
{
    return 10.0 * log10(power) - 0.691;
}

static float power_of(double level_lufs)
{
    return (float)pow(10.0, (level_lufs + 0.691) / 10.0);
}

static double mean_above_lufs(size_t count, double gate_lufs)
{
    double sum = 0.0;
    size_t passed = 0;
    for (size_t i = 0; i < count; ++i) {
        if (lufs_of((double)powers[i]) > fmax(gate_lufs, -70.0)) {
            sum += (double)powers[i];
            ++passed;
        }
    }
    return passed ? lufs_of(sum / (double)passed) : -120.0;
}

static int compare_floats(const void* a, const void* b)
{
    return (*(const float*)a > *(const float*)b) - (*(const float*)a < *(const float*)b);
}

static double exact_range_lu(size_t count)
{
    const double gate_lufs = fmax(mean_above_lufs(count, -70.0) - 20.0, -70.0);
    qsort(powers, count, sizeof(float), compare_floats);
    size_t first = 0;
    while (first < count && lufs_of((double)powers[first]) <= gate_lufs) {
        ++first;
    }
    if (first == count) {
        return 0.0;
    }
    const double last = (double)(count - first - 1);
    return lufs_of((double)powers[first + (size_t)round(0.95 * last)]) -
           lufs_of((double)powers[first + (size_t)round(0.10 * last)]);
}

static void count_all(PlimGating* gating, size_t first, size_t end,
                      void (*count)(PlimGating*, PlimBlockKind, float))
{
    for (size_t i = first; i < end; ++i) {
        count(gating, PLIM_BLOCK_MOMENTARY, powers[i]);
        count(gating, PLIM_BLOCK_SHORT_TERM, powers[i]);
    }
}

static void expect_exact(const PlimGating* gating, size_t count)
{
    const PlimGatedLoudness figures = plim_gating_read(gating);
    expect_near(figures.integrated_lufs,
                mean_above_lufs(count, mean_above_lufs(count, -70.0) - 10.0), 0.01);
    expect_near(figures.range_lu, exact_range_lu(count), 0.05);
}

static void expect_exact_alone(size_t count)
{
    PlimGating* const gating = tap_require(plim_gating_new());
    count_all(gating, 0, count, plim_gating_add);
    expect_exact(gating, count);
    plim_gating_free(gating);
}

static void fill(size_t first, size_t end, double low_lufs, double high_lufs)
{
    for (size_t i = first; i < end; ++i) {
        powers[i] = power_of(tap_random(low_lufs, high_lufs));
    }
}

static void random_programmes_of_any_length_and_level(void)
{
    for (uint32_t round = 0; round < 300; ++round) {
        const size_t count = (size_t)exp(tap_random(0, log(MAX_BLOCKS / 4.0)));
        const double top_lufs = tap_random(-75, 112);
        fill(0, count, top_lufs - tap_random(0, 40), top_lufs);
        expect_exact_alone(count);
    }
}

/// With half the blocks at 0 LU, the gate meets the other half when they are at 1/19 of that.
static void a_steady_level_falls_on_the_right_side_of_the_gate(void)
{
    for (uint32_t round = 0; round < 100; ++round) {
        const double loud_lufs = tap_random(-40, 0);
        const double quiet_lufs = loud_lufs - 10.0 * log10(19.0) + (round % 2 ? 0.001 : -0.001);
        const size_t half = round % 4 < 2 ? 500 : 5000;
        fill(0, half, loud_lufs, loud_lufs);
        fill(half, 2 * half, quiet_lufs, quiet_lufs);
        expect_exact_alone(2 * half);
    }
}

static void steady_noise_that_the_gate_cuts_through(void)
{
    for (uint32_t round = 0; round < 60; ++round) {
        const double loud_lufs = tap_random(-40, 0);
        const double quiet_lufs = loud_lufs - 10.0 * log10(19.0);
        const size_t half = round % 2 ? MAX_BLOCKS / 2 : (size_t)exp(tap_random(2, log(4000)));
        fill(0, half, loud_lufs - 0.1, loud_lufs + 0.1);
        fill(half, 2 * half, quiet_lufs - 0.1, quiet_lufs + 0.1);
        expect_exact_alone(2 * half);
    }
}

static void expect_no_residue(size_t count)
{
    PlimGating* const gating = tap_require(plim_gating_new());
    fill(0, 100, -69, -50);
    fill(100, count, -69, 110);
    count_all(gating, 0, count, plim_gating_add);
    count_all(gating, 100, count, plim_gating_remove);
    expect_exact(gating, 100);
    count_all(gating, 0, 100, plim_gating_remove);
    expect_exact(gating, 0);
    for (uint32_t bin = 0; bin < PLIM_HISTOGRAM_BINS; ++bin) {
        expect_near(plim_gating_histogram(gating)->counts[bin], 0, 0);
    }
    plim_gating_free(gating);
}

static void removal_leaves_no_residue(void)
{
    expect_no_residue(8192);
    expect_no_residue(MAX_BLOCKS);
}

static void merging_pools_the_blocks(void)
{
    PlimGating* const album = tap_require(plim_gating_new());
    PlimGating* const track = tap_require(plim_gating_new());
    fill(0, 2000, -40, -20);
    fill(2000, 3000, -9.9, -9.6);
    count_all(album, 0, 2000, plim_gating_add);
    count_all(track, 2000, 3000, plim_gating_add);
    plim_gating_merge(album, track);
    expect_near(plim_gating_histogram(album)->counts[120], 1000, 0);
    expect_exact(album, 3000);
    plim_gating_free(track);
    plim_gating_free(album);
}

int main(void)
{
    static const TapCase cases[] = {
        TAP_CASE(random_programmes_of_any_length_and_level),
        TAP_CASE(a_steady_level_falls_on_the_right_side_of_the_gate),
        TAP_CASE(steady_noise_that_the_gate_cuts_through),
        TAP_CASE(removal_leaves_no_residue),
        TAP_CASE(merging_pools_the_blocks),
    };
    return TAP_RUN(cases);
}
