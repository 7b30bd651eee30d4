#include "dsp/history/distribution.h"

#include "dsp/base/level.h"
#include "dsp/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LIST_GROUP 32U
#define MANTISSA_BITS 23U
#define MANTISSA_ONE (1U << MANTISSA_BITS)

/// The bits of 2^-24, and the most that a float's bits can be above them.
#define LOWEST_BITS ((127U - 24U) << MANTISSA_BITS)
#define HIGHEST_KEY (PLIM_DISTRIBUTION_OCTAVES * MANTISSA_ONE - 1U)

/// A bin's contents as an even spread, in units of the mantissa's last bit from the bin's edge.
typedef struct {
    double top;
    double width;
} Spread;

static size_t bins_per_octave(const PlimDistribution* distribution)
{
    return (size_t)1 << distribution->bin_bits;
}

static uint32_t residue_bits(const PlimDistribution* distribution)
{
    return MANTISSA_BITS - distribution->bin_bits;
}

/// A power as a number that rises with it: its octave, and then its mantissa.
static uint32_t power_key(float power)
{
    const uint32_t bits = plim_float_bits(power);
    if (bits < LOWEST_BITS) {
        return 0;
    }
    return bits - LOWEST_BITS < HIGHEST_KEY ? bits - LOWEST_BITS : HIGHEST_KEY;
}

/// The sum of `count` powers in an octave whose mantissas add up to `mantissa_sum`.
static double power_sum(uint32_t octave, double count, double mantissa_sum)
{
    return (double)plim_bits_float(LOWEST_BITS + octave * MANTISSA_ONE) *
           (count + mantissa_sum * (1.0 / MANTISSA_ONE));
}

bool plim_distribution_init(PlimDistribution* distribution, uint32_t bin_bits,
                            uint32_t list_capacity)
{
    *distribution = (PlimDistribution){.bin_bits = bin_bits, .list_capacity = list_capacity};
    const size_t bin_count = PLIM_DISTRIBUTION_OCTAVES * bins_per_octave(distribution);
    distribution->counts = plim_memory_new(bin_count * sizeof(uint32_t));
    distribution->sums = plim_memory_new(bin_count * sizeof(uint64_t));
    distribution->square_sums = plim_memory_new(bin_count * sizeof(uint64_t));
    distribution->list = plim_memory_new((list_capacity + 1) * sizeof(uint32_t));
    return distribution->counts && distribution->sums && distribution->square_sums &&
           distribution->list;
}

void plim_distribution_destroy(PlimDistribution* distribution)
{
    free(distribution->counts);
    free(distribution->sums);
    free(distribution->square_sums);
    free(distribution->list);
}

void plim_distribution_clear(PlimDistribution* distribution)
{
    const size_t bins = bins_per_octave(distribution);
    memset(distribution->list, 0, distribution->list_capacity * sizeof(uint32_t));
    distribution->list_length = 0;
    for (size_t octave = 0; octave < PLIM_DISTRIBUTION_OCTAVES; ++octave) {
        if (distribution->octaves[octave].count > 0) {
            distribution->octaves[octave] = (PlimOctave){0, 0};
            memset(distribution->counts + octave * bins, 0, bins * sizeof(uint32_t));
            memset(distribution->sums + octave * bins, 0, bins * sizeof(uint64_t));
            memset(distribution->square_sums + octave * bins, 0, bins * sizeof(uint64_t));
        }
    }
}

static bool has_list(const PlimDistribution* distribution)
{
    return distribution->list_length <= distribution->list_capacity;
}

static void add_to_list(PlimDistribution* distribution, uint32_t key)
{
    // The list has room for the one too many that makes it give up.
    if (has_list(distribution)) {
        distribution->list[distribution->list_length++] = key;
    }
}

/// Looks through the keys in groups, which the compiler compares as vectors.
static uint32_t* find_in_list(uint32_t* list, uint32_t key)
{
    for (uint32_t found = 0; !found; list += found ? 0 : LIST_GROUP) {
#pragma GCC unroll 1
        for (uint32_t i = 0; i < LIST_GROUP; ++i) {
            found |= list[i] == key ? UINT32_MAX : 0;
        }
    }
    while (*list != key) {
        ++list;
    }
    return list;
}

static void remove_from_list(PlimDistribution* distribution, uint32_t key)
{
    if (has_list(distribution)) {
        uint32_t* const last = &distribution->list[--distribution->list_length];
        *find_in_list(distribution->list, key) = *last;
        *last = 0;
    }
}

void plim_distribution_count(PlimDistribution* distribution, float power, int32_t change)
{
    const uint32_t key = power_key(power);
    if (change > 0) {
        add_to_list(distribution, key);
    } else {
        remove_from_list(distribution, key);
    }
    const uint32_t bin = key >> residue_bits(distribution);
    const uint64_t residue = key - (bin << residue_bits(distribution));
    // Unsigned sums count round, so adding minus one times a value takes it out exactly.
    const uint64_t factor = (uint64_t)(int64_t)change;
    distribution->counts[bin] += (uint32_t)change;
    distribution->sums[bin] += factor * residue;
    distribution->square_sums[bin] += factor * residue * residue;
    PlimOctave* const octave = &distribution->octaves[key >> MANTISSA_BITS];
    octave->count += factor;
    octave->mantissa_sum += factor * (key % MANTISSA_ONE);
}

void plim_distribution_merge(PlimDistribution* distribution, const PlimDistribution* other)
{
    // A list that was given up is one too long, so this one is then given up as well.
    for (uint32_t i = 0; i < other->list_length; ++i) {
        add_to_list(distribution, other->list[i]);
    }
    for (size_t bin = 0; bin < PLIM_DISTRIBUTION_OCTAVES * bins_per_octave(other); ++bin) {
        distribution->counts[bin] += other->counts[bin];
        distribution->sums[bin] += other->sums[bin];
        distribution->square_sums[bin] += other->square_sums[bin];
    }
    for (size_t octave = 0; octave < PLIM_DISTRIBUTION_OCTAVES; ++octave) {
        distribution->octaves[octave].count += other->octaves[octave].count;
        distribution->octaves[octave].mantissa_sum += other->octaves[octave].mantissa_sum;
    }
}

/// For a bin that is not empty: the spread whose evenly spaced members have its mean and variance.
static Spread find_spread(const PlimDistribution* distribution, uint32_t bin)
{
    const double count = distribution->counts[bin];
    const double mean = (double)distribution->sums[bin] / count;
    const double variance = (double)distribution->square_sums[bin] / count - mean * mean;
    const double width =
        count > 1.0 && variance > 0.0 ? count * sqrt(12.0 * variance / (count * count - 1.0)) : 0.0;
    return (Spread){mean + width / 2.0, width};
}

/// The mantissa at a bin's lower edge.
static uint64_t bin_edge(const PlimDistribution* distribution, uint32_t bin)
{
    return (bin << residue_bits(distribution)) % MANTISSA_ONE;
}

static PlimTally split_by_list(const PlimDistribution* distribution, uint32_t key)
{
    const uint32_t room = ~key & ((1U << residue_bits(distribution)) - 1U);
    uint32_t count = 0;
    uint32_t excess_sum = 0;
    for (uint32_t i = 0; i < distribution->list_length; ++i) {
        const uint32_t excess = distribution->list[i] - key;
        const uint32_t passes = excess - 1U < room ? UINT32_MAX : 0;
        count -= passes;
        excess_sum += excess & passes;
    }
    const double mantissa_sum = (double)count * (key % MANTISSA_ONE) + excess_sum;
    return (PlimTally){count, power_sum(key >> MANTISSA_BITS, count, mantissa_sum)};
}

/// Those above `key` in the bin that holds it.
static PlimTally split_bin(const PlimDistribution* distribution, uint32_t key)
{
    const uint32_t bin = key >> residue_bits(distribution);
    const double count = distribution->counts[bin];
    if (count == 0.0) {
        return (PlimTally){0, 0.0};
    }
    if (count > 2.0 && has_list(distribution)) {
        return split_by_list(distribution, key);
    }
    const Spread spread = find_spread(distribution, bin);
    const double depth = spread.top - (key - (bin << residue_bits(distribution)));
    if (depth <= 0.0) {
        return (PlimTally){0, 0.0};
    }
    const double share = depth < spread.width ? depth / spread.width : 1.0;
    const uint64_t passed = (uint64_t)(share * count + 0.5);
    const double mean = (double)bin_edge(distribution, bin) + spread.top -
                        spread.width * (double)passed / count / 2.0;
    return (PlimTally){passed, (double)passed * power_sum(key >> MANTISSA_BITS, 1.0, mean)};
}

PlimTally plim_distribution_above(const PlimDistribution* distribution, double threshold)
{
    const uint32_t key = power_key((float)threshold);
    const uint32_t cut_octave = key >> MANTISSA_BITS;
    PlimTally tally = split_bin(distribution, key);
    if (distribution->octaves[cut_octave].count > 0) {
        PlimOctave rest = {0, 0};
        const uint32_t end = (cut_octave + 1) << distribution->bin_bits;
        for (uint32_t bin = (key >> residue_bits(distribution)) + 1; bin < end; ++bin) {
            rest.count += distribution->counts[bin];
            rest.mantissa_sum +=
                distribution->counts[bin] * bin_edge(distribution, bin) + distribution->sums[bin];
        }
        tally.count += rest.count;
        tally.sum += power_sum(cut_octave, (double)rest.count, (double)rest.mantissa_sum);
    }
    for (uint32_t i = cut_octave + 1; i < PLIM_DISTRIBUTION_OCTAVES; ++i) {
        const PlimOctave* const octave = &distribution->octaves[i];
        if (octave->count > 0) {
            tally.count += octave->count;
            tally.sum += power_sum(i, (double)octave->count, (double)octave->mantissa_sum);
        }
    }
    return tally;
}

double plim_distribution_at_rank(const PlimDistribution* distribution, uint64_t rank)
{
    uint32_t octave = PLIM_DISTRIBUTION_OCTAVES - 1;
    while (rank >= distribution->octaves[octave].count) {
        rank -= distribution->octaves[octave--].count;
    }
    uint32_t bin = ((octave + 1) << distribution->bin_bits) - 1;
    while (rank >= distribution->counts[bin]) {
        rank -= distribution->counts[bin--];
    }
    const Spread spread = find_spread(distribution, bin);
    const double residue =
        spread.top - spread.width * ((double)rank + 0.5) / distribution->counts[bin];
    return power_sum(octave, 1.0, (double)bin_edge(distribution, bin) + residue);
}
