#include "dsp/spectrum/curve_plan.h"

#include "dsp/base/grid.h"
#include "dsp/spectrum/octaves.h"

#include <math.h>
#include <string.h>

/// The bass is read from this much audio, so that it stays lively. Its octave is the first with
/// bins narrower than the second figure, which are then close enough to draw smoothly.
#define BASS_TAPER_S 0.34
#define BASS_BIN_HZ 2.0

/// A tone between two points reads up to 0.46 dB less than one at a point. This gain of 0.2 dB at
/// the point itself puts the error on both sides.
#define PEAK_GAIN 1.047

/// Transforms overlap by almost half, so that nothing falls between them.
#define LONGEST_HOP 144U

/// A point draws on the bins up to this far from it.
#define REACH 6
#define WIDTH (2 * REACH + 1)

/// A tile leaves out the bins at its ends that weigh less than this in all its points.
#define LEAST_WEIGHT 1e-4

/// A taper as a sum of cosines, of 0, 1, 2 and more cycles in its length.
typedef struct {
    double cosines[4];
    double mean_square;
} Shape;

static const Shape hann = {{0.5, 0.5}, 0.375};

/// The bands' taper, within 0.002. These are Bessel functions of pi / 4, times the root of 2 or
/// half that.
static const Shape vorbis = {{0.602195, 0.513625, -0.103546, -0.013732}, 0.5};

/// An octave's bins, as a taper of `length` samples fills them.
typedef struct {
    double bin_hz;
    double length;
    const Shape* shape;
} Resolution;

/// The share of a tone's power that falls in a bin at some distance from it.
static double bin_share(const Resolution* resolution, double distance)
{
    const double* const c = resolution->shape->cosines;
    const double fill = resolution->length / PLIM_TRANSFORM_SIZE;
    const double x = fabs(distance) * fill + 1e-9;
    const double amplitude =
        sin(M_PI * x) / M_PI * x *
        (c[0] / (x * x) - c[1] / (x * x - 1.0) + c[2] / (x * x - 4.0) - c[3] / (x * x - 9.0));
    return amplitude * amplitude * fill / resolution->shape->mean_square;
}

/// Weights that sum to 1, in a bell about `offset` from the middle one. Returns the share of a tone
/// there that they pass.
static double make_bell(const double* shares, double offset, double variance, double* weights)
{
    double sum = 0.0;
    for (int32_t i = 0; i < WIDTH; ++i) {
        const double distance = i - REACH - offset;
        weights[i] = exp(-0.5 * distance * distance / variance);
        sum += weights[i];
    }
    double passed = 0.0;
    for (int32_t i = 0; i < WIDTH; ++i) {
        weights[i] /= sum;
        passed += weights[i] * shares[i];
    }
    return passed;
}

/// The weights of the bins around a point. Their sum sets how noise reads, and is the point's
/// bandwidth. Their spread sets how a tone reads, and is found between two bells.
static void find_weights(const Resolution* resolution, double hz, double* weights)
{
    const double offset = hz / resolution->bin_hz - round(hz / resolution->bin_hz);
    const double bandwidth = plim_curve_bandwidth_hz(hz) / resolution->bin_hz;
    const double taper_bins = PLIM_TRANSFORM_SIZE / resolution->length;
    const double spread = bandwidth / PEAK_GAIN;
    const double variance =
        fmax(spread * spread / (2.0 * M_PI) - taper_bins * taper_bins / 3.0, 0.1);
    double shares[WIDTH];
    for (int32_t i = 0; i < WIDTH; ++i) {
        shares[i] = bin_share(resolution, i - REACH - offset);
    }
    double wide[WIDTH];
    const double narrow_gain = bandwidth * make_bell(shares, offset, 0.5 * variance, weights);
    const double wide_gain = bandwidth * make_bell(shares, offset, 1.3 * variance, wide);
    const double blend =
        fmin(fmax((narrow_gain - PEAK_GAIN) / fmax(narrow_gain - wide_gain, 1e-9), 0.0), 1.0);
    for (int32_t i = 0; i < WIDTH; ++i) {
        weights[i] = bandwidth * (weights[i] + blend * (wide[i] - weights[i]));
    }
}

static int32_t nearest_bin(const Resolution* resolution, uint32_t point)
{
    return (int32_t)lround(plim_curve_hz(point) / resolution->bin_hz);
}

/// Beyond half the rate, the bins are those before it again.
static int32_t mirror(int32_t bin)
{
    return bin > (int32_t)PLIM_NYQUIST_BIN ? (int32_t)PLIM_TRANSFORM_SIZE - bin : bin;
}

static bool is_negligible(const PlimTileRow* row, double scale)
{
    bool is_small = true;
    for (uint32_t i = 0; i < PLIM_TILE_WIDTH; ++i) {
        is_small &= (double)row->weights[i] < LEAST_WEIGHT * scale;
    }
    return is_small;
}

static void add_tile(PlimCurvePlan* plan, const Resolution* resolution, double scale,
                     uint32_t first_point, uint32_t point_count)
{
    const int32_t first_bin = nearest_bin(resolution, first_point) - REACH;
    const int32_t farthest = nearest_bin(resolution, first_point + point_count - 1) + REACH;
    const int32_t last_bin = farthest == mirror(farthest) ? farthest : (int32_t)PLIM_NYQUIST_BIN;
    const uint32_t row_count = (uint32_t)(last_bin - first_bin + 1);
    PlimTileRow* const rows = plan->rows + plan->row_count;
    memset(rows, 0, row_count * sizeof(*rows));
    for (uint32_t i = 0; i < point_count; ++i) {
        double weights[WIDTH];
        find_weights(resolution, plim_curve_hz(first_point + i), weights);
        const int32_t lowest = nearest_bin(resolution, first_point + i) - REACH;
        for (int32_t j = 0; j < WIDTH; ++j) {
            rows[mirror(lowest + j) - first_bin].weights[i] += (float)(scale * weights[j]);
        }
    }
    uint32_t first_row = 0;
    uint32_t end_row = row_count;
    while (is_negligible(rows + first_row, scale)) {
        ++first_row;
    }
    while (is_negligible(rows + end_row - 1, scale)) {
        --end_row;
    }
    plan->tiles[plan->tile_count++] =
        (PlimCurveTile){(uint16_t)first_point, (uint16_t)((uint32_t)first_bin + first_row),
                        (uint16_t)(plan->row_count + first_row), (uint16_t)(end_row - first_row)};
    plan->row_count += row_count;
}

/// Adds the octave's points from `first_point` on, and returns the next.
static uint32_t add_group(PlimCurvePlan* plan, const Resolution* resolution, const PlimTaper* taper,
                          uint32_t octave, uint32_t first_point)
{
    uint32_t end_point = first_point;
    while (end_point < plan->point_count &&
           (octave == 0 || plim_curve_hz(end_point) < PLIM_CLEAN_BINS * resolution->bin_hz)) {
        ++end_point;
    }
    const uint32_t period = plan->period_frames >> octave;
    const uint32_t transform_count = (period + LONGEST_HOP - 1) / LONGEST_HOP;
    PlimCurveGroup* const group = &plan->groups[plan->group_count];
    *group = (PlimCurveGroup){
        .octave = octave,
        .transform_count = transform_count,
        .hop = period / transform_count,
        // The halving filters reach both ways, and a period can run over by one step.
        .span_frames = (((uint32_t)resolution->length + 2 * PLIM_HALVING_REACH) << octave) +
                       (transform_count > 1 ? 2 * plan->period_frames : 0),
        .first_tile = plan->tile_count,
        .taper = taper,
    };
    const double taper_energy = resolution->shape->mean_square * resolution->length;
    const double scale = 1.0 / (PLIM_BINS_GAIN * taper_energy);
    for (uint32_t point = first_point; point < end_point; point += PLIM_TILE_WIDTH) {
        add_tile(plan, resolution, scale, point,
                 end_point - point < PLIM_TILE_WIDTH ? end_point - point : PLIM_TILE_WIDTH);
    }
    group->end_tile = plan->tile_count;
    ++plan->group_count;
    plan->slow_count += 4 * period <= LONGEST_HOP;
    return end_point;
}

static void make_hann(PlimTaper* taper, uint32_t length)
{
    *taper = (PlimTaper){0};
    for (uint32_t i = 0; i < length; ++i) {
        const double sine = sin(M_PI * (i + 0.5) / length);
        taper->values[PLIM_TRANSFORM_SIZE - length + i] = (float)(sine * sine);
    }
}

uint32_t plim_curve_plan_init(PlimCurvePlan* plan, uint32_t rate_hz, const PlimBandPlan* bands)
{
    // Never more than the whole steps that the period stands for.
    plan->period_frames =
        rate_hz / PLIM_STEPS_PER_S * (PLIM_CURVE_PERIOD_MS * PLIM_STEPS_PER_S / 1000U);
    plan->point_count = plim_curve_count_at(rate_hz);
    plan->group_count = 0;
    plan->slow_count = 0;
    plan->tile_count = 0;
    plan->row_count = 0;
    uint32_t bass_octave = 0;
    while (plim_octave_bin_hz(rate_hz, bass_octave) >= BASS_BIN_HZ) {
        ++bass_octave;
    }
    const uint32_t bass_length = (uint32_t)(BASS_TAPER_S * rate_hz) >> bass_octave;
    make_hann(&plan->bass_taper, bass_length);
    make_hann(&plan->taper, PLIM_TRANSFORM_SIZE);
    for (uint32_t point = 0; point < plan->point_count;) {
        const uint32_t octave = bass_octave - plan->group_count;
        const bool is_bass = octave == bass_octave;
        // A period holds a varying number of the bands' transforms. In a lower group they are so
        // few that sharing them would put a ripple of 2 dB on a sweep.
        plan->shares_top = octave == bands->groups[0].octave;
        const Resolution resolution = {plim_octave_bin_hz(rate_hz, octave),
                                       is_bass ? bass_length : PLIM_TRANSFORM_SIZE,
                                       plan->shares_top ? &vorbis : &hann};
        const PlimTaper* const taper = plan->shares_top ? &bands->taper : &plan->taper;
        point = add_group(plan, &resolution, is_bass ? &plan->bass_taper : taper, octave, point);
    }
    return bass_octave + 1;
}
