// How a set of powers is distributed, in constant memory and with exact removal.
//
// A power's bin is the top bits of its float: the exponent picks an octave and the first bits of
// the mantissa a bin in it. The remaining bits are summed as integers, so sums are exact whatever
// the order, and so are their squares. With its mean and spread known, a bin that a gate cuts
// through can be split: exactly when it holds one or two levels, and as an even spread otherwise.
#ifndef PLIM_DSP_DISTRIBUTION_H
#define PLIM_DSP_DISTRIBUTION_H

#include <stdbool.h>
#include <stdint.h>

/// From 2^-23, just below the absolute gate, to 2^39, above the loudest good samples.
#define PLIM_DISTRIBUTION_OCTAVES 62U

typedef struct {
    uint64_t count;
    uint64_t mantissa_sum;
} PlimOctave;

typedef struct {
    uint32_t bin_bits; ///< An octave has 2 to this power of bins
    uint32_t* counts;  ///< These three are by bin
    uint64_t* sums;
    uint64_t* square_sums;
    PlimOctave octaves[PLIM_DISTRIBUTION_OCTAVES];
} PlimDistribution;

typedef struct {
    uint64_t count;
    double sum;
} PlimTally;

/// `bin_bits` is from 6 to 8. Returns false when memory is short.
bool plim_distribution_init(PlimDistribution* distribution, uint32_t bin_bits);
void plim_distribution_destroy(PlimDistribution* distribution);

void plim_distribution_clear(PlimDistribution* distribution);

/// Adds a power of at least 2^-23 when `change` is 1, and removes it when it is -1.
void plim_distribution_count(PlimDistribution* distribution, float power, int32_t change);

/// Both must have the same `bin_bits`.
void plim_distribution_merge(PlimDistribution* distribution, const PlimDistribution* other);

/// The powers above `threshold`.
PlimTally plim_distribution_above(const PlimDistribution* distribution, double threshold);

/// The power that has `rank` others above it. `rank` must be less than their number.
double plim_distribution_at_rank(const PlimDistribution* distribution, uint64_t rank);

#endif
