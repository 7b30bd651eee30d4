#include "dsp/spectrum/band_plan.h"

#include "dsp/kernels/vector.h"
#include "dsp/spectrum/octaves.h"

#include <math.h>

#define BAND_OF_50_HZ 4U

/// The taper spreads a tone over the bins with this variance.
#define TAPER_VARIANCE (M_PI * M_PI / 32.0)

/// The standard deviation, in bins, of the sharpest edge that reads the same wherever it falls
/// among them.
#define SHARPEST_EDGE 0.67

/// A band's centre is at least this many bins up. That meets class 1 of IEC 61260-1 with room to
/// spare. The lowest bands would take too long, and there a tone at the centre loses 0.2 dB.
static double least_bin(uint32_t band)
{
    return band >= BAND_OF_50_HZ ? 21.0 : 13.0;
}

static bool resolves(uint32_t rate_hz, uint32_t octave, uint32_t band)
{
    return plim_band_hz(band) >= least_bin(band) * plim_octave_bin_hz(rate_hz, octave);
}

/// An edge is the integral of a bell.
typedef struct {
    double bin;
    double deviation;
} Edge;

/// `coarsest_bin_hz` is of the two bands that meet there, so that their slopes add up to one.
static Edge find_edge(PlimBandSlopes slopes, uint32_t band, double place, double bin_hz,
                      double coarsest_bin_hz)
{
    const double bin = plim_band_place_hz(place) / bin_hz;
    const double least_lower_edge = least_bin(band) * plim_band_place_hz(-0.5) / plim_band_hz(0);
    const double whole = slopes == PLIM_SLOPES_STEEPEST ? SHARPEST_EDGE * coarsest_bin_hz / bin_hz
                                                        : SHARPEST_EDGE * bin / least_lower_edge;
    return (Edge){bin, sqrt(whole * whole - TAPER_VARIANCE)};
}

static double share_below(Edge edge, double bin)
{
    return 0.5 * erfc((bin - edge.bin) / (M_SQRT2 * edge.deviation));
}

/// `upper_bin_hz` is of the next band up.
static void find_bins(PlimBandSlopes slopes, uint32_t band, double bin_hz, double upper_bin_hz,
                      PlimBandBins* bins)
{
    const Edge low = find_edge(slopes, band, band - 0.5, bin_hz, bin_hz);
    const Edge high = find_edge(slopes, band, band + 0.5, bin_hz, upper_bin_hz);
    const double last = fmin(ceil(high.bin + 3.0 * high.deviation), PLIM_NYQUIST_BIN);
    *bins = (PlimBandBins){.first = (uint32_t)(low.bin - 3.0 * low.deviation)};
    bins->count = (uint32_t)last + 1 - bins->first;
    double sum = 0.0;
    for (uint32_t i = 0; i < bins->count; ++i) {
        // What the upper slope would pass beyond half the rate, it passes as far below.
        const uint32_t bin = bins->first + i;
        const double below_high =
            fmin(share_below(high, bin) + share_below(high, PLIM_TRANSFORM_SIZE - bin), 1.0);
        const double weight =
            (below_high - share_below(low, bin)) * (bin == PLIM_NYQUIST_BIN ? 0.5 : 1.0);
        bins->weights[i] = (float)weight;
        sum += weight;
    }
    // So that noise reads exactly.
    for (uint32_t i = 0; i < bins->count; ++i) {
        bins->weights[i] *= (float)((fmin(high.bin, PLIM_NYQUIST_BIN) - low.bin) / sum);
    }
}

void plim_band_plan_init(PlimBandPlan* plan, uint32_t rate_hz, PlimBandSlopes slopes)
{
    uint32_t end_band = plim_band_count_at(rate_hz);
    uint32_t octave = 0;
    while (plim_band_place_hz(end_band - 0.5) <=
           PLIM_CLEAN_BINS * plim_octave_bin_hz(rate_hz, octave + 1)) {
        ++octave;
    }
    double upper_bin_hz = plim_octave_bin_hz(rate_hz, octave);
    // The first two groups cost the most, and their transforms are short and many. So they span two
    // octaves each, at the least overlap. Below them each band takes the shortest transform that it
    // can, at twice the overlap, so that it hardly matters where a note falls among so few.
    for (plan->group_count = 0; end_band > 0;) {
        const bool is_costly = plan->group_count < 2;
        PlimBandGroup* const group = &plan->groups[plan->group_count++];
        *group =
            (PlimBandGroup){octave, PLIM_TRANSFORM_SIZE / (is_costly ? 2 : 4), end_band, end_band};
        while (group->first_band > 0 && resolves(rate_hz, octave, group->first_band - 1)) {
            --group->first_band;
            const double bin_hz = plim_octave_bin_hz(rate_hz, octave);
            find_bins(slopes, group->first_band, bin_hz, upper_bin_hz,
                      &plan->bins[group->first_band]);
            upper_bin_hz = bin_hz;
        }
        end_band = group->first_band;
        octave += is_costly ? 2 : 1;
    }
    // The window of the Vorbis codec, whose leakage falls by 18 dB an octave.
    for (uint32_t i = 0; i < PLIM_TRANSFORM_SIZE; ++i) {
        const double sine = sin(M_PI * (i + 0.5) / PLIM_TRANSFORM_SIZE);
        plan->taper.values[i] = (float)sin(M_PI_2 * sine * sine);
    }
}

PlimPairPower plim_band_plan_sum(const PlimBandPlan* plan, uint32_t band, const PlimBins* bins)
{
    const PlimBandBins* const range = &plan->bins[band];
    Vector left = {0};
    Vector right = {0};
    Vector product = {0};
    for (uint32_t i = 0; i < range->count; i += LANES) {
        const Vector weights = vector_load(range->weights + i);
        left += weights * vector_load(bins->left + range->first + i);
        right += weights * vector_load(bins->right + range->first + i);
        product += weights * vector_load(bins->product + range->first + i);
    }
    return (PlimPairPower){vector_fold_sum(left), vector_fold_sum(right), vector_fold_sum(product)};
}
