#include "dsp/history/gating.h"

#include "dsp/base/level.h"
#include "dsp/base/memory.h"
#include "dsp/history/distribution.h"

#include <stdlib.h>

/// -70 LUFS as a power: 10^((-70 + 0.691) / 10).
static const float absolute_gate = 1.17246530e-7F;

/// -10 LU and -20 LU.
static const double integrated_gate = 0.1;
static const double range_gate = 0.01;

struct PlimGating {
    PlimDistribution blocks[2]; ///< By PlimBlockKind
    PlimHistogram histogram;
};

PlimGating* plim_gating_new(void)
{
    PlimGating* const gating = plim_memory_new(sizeof(*gating));
    // For integrated loudness, bins are at most 0.017 dB wide and the list lasts 13 minutes.
    // For range it is 0.13 dB and 3 minutes.
    if (gating && plim_distribution_init(&gating->blocks[PLIM_BLOCK_MOMENTARY], 8, 8192) &&
        plim_distribution_init(&gating->blocks[PLIM_BLOCK_SHORT_TERM], 5, 2048)) {
        return gating;
    }
    plim_gating_free(gating);
    return NULL;
}

void plim_gating_free(PlimGating* gating)
{
    if (gating) {
        plim_distribution_destroy(&gating->blocks[PLIM_BLOCK_MOMENTARY]);
        plim_distribution_destroy(&gating->blocks[PLIM_BLOCK_SHORT_TERM]);
        free(gating);
    }
}

void plim_gating_clear(PlimGating* gating)
{
    plim_distribution_clear(&gating->blocks[PLIM_BLOCK_MOMENTARY]);
    plim_distribution_clear(&gating->blocks[PLIM_BLOCK_SHORT_TERM]);
    gating->histogram = (PlimHistogram){{0}};
}

static void count(PlimGating* gating, PlimBlockKind kind, float power, int32_t change)
{
    if (power <= absolute_gate) {
        return;
    }
    plim_distribution_count(&gating->blocks[kind], power, change);
    if (kind == PLIM_BLOCK_SHORT_TERM) {
        const float bin =
            (plim_power_lufs(power) - PLIM_HISTOGRAM_LOW_LUFS) / PLIM_HISTOGRAM_BIN_LU;
        gating->histogram
            .counts[(uint32_t)plim_min(plim_max(bin, 0.0F), PLIM_HISTOGRAM_BINS - 1)] +=
            (uint32_t)change;
    }
}

void plim_gating_add(PlimGating* gating, PlimBlockKind kind, float power)
{
    count(gating, kind, power, 1);
}

void plim_gating_remove(PlimGating* gating, PlimBlockKind kind, float power)
{
    count(gating, kind, power, -1);
}

void plim_gating_merge(PlimGating* gating, const PlimGating* other)
{
    for (uint32_t kind = 0; kind < 2; ++kind) {
        plim_distribution_merge(&gating->blocks[kind], &other->blocks[kind]);
    }
    for (uint32_t bin = 0; bin < PLIM_HISTOGRAM_BINS; ++bin) {
        gating->histogram.counts[bin] += other->histogram.counts[bin];
    }
}

/// The blocks that pass a gate at `relative_gate` times the mean of them all.
static PlimTally apply_gate(const PlimDistribution* blocks, double relative_gate)
{
    const PlimTally all = plim_distribution_above(blocks, 0.0);
    if (all.count == 0) {
        return all;
    }
    return plim_distribution_above(blocks, relative_gate * all.sum / (double)all.count);
}

/// A percentile of the loudest `count` blocks, by nearest rank as in EBU Tech 3342.
static float percentile_lufs(const PlimDistribution* blocks, uint64_t count, uint64_t percent)
{
    const uint64_t below = ((count - 1) * percent + 50) / 100;
    return plim_power_lufs((float)plim_distribution_at_rank(blocks, count - 1 - below));
}

PlimGatedLoudness plim_gating_read(const PlimGating* gating)
{
    PlimGatedLoudness result = {PLIM_FLOOR_DB, 0.0F, PLIM_FLOOR_DB, PLIM_FLOOR_DB};
    const PlimTally loud = apply_gate(&gating->blocks[PLIM_BLOCK_MOMENTARY], integrated_gate);
    if (loud.count > 0) {
        result.integrated_lufs = plim_power_lufs((float)(loud.sum / (double)loud.count));
    }
    const PlimDistribution* const blocks = &gating->blocks[PLIM_BLOCK_SHORT_TERM];
    const uint64_t count = apply_gate(blocks, range_gate).count;
    if (count > 0) {
        result.range_low_lufs = percentile_lufs(blocks, count, 10);
        result.range_high_lufs =
            plim_max(percentile_lufs(blocks, count, 95), result.range_low_lufs);
        result.range_lu = result.range_high_lufs - result.range_low_lufs;
    }
    return result;
}

const PlimHistogram* plim_gating_histogram(const PlimGating* gating)
{
    return &gating->histogram;
}
