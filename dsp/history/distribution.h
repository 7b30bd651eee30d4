// How a set of powers is distributed, in constant memory and with exact removal.
//
// A power's bin is the top bits of its float: the exponent picks an octave and the first bits of
// the mantissa a bin in it. The remaining bits are summed as integers, so sums are exact whatever
// the order, and so are their squares.
//
// That leaves the one bin that a gate cuts through. While the powers are few they are also kept in
// a list, which splits it exactly. Later it is split as an even spread with the bin's own mean and
// variance, which is exact for a steady level; by then one power more or less hardly counts.
#ifndef PLIM_DSP_HISTORY_DISTRIBUTION_H
#define PLIM_DSP_HISTORY_DISTRIBUTION_H

#include <stdbool.h>
#include <stdint.h>

/// From 2^-24, below the absolute gate, to 2^38, above the loudest that 7.1 can be.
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
    uint32_t* list; ///< The powers in no order, and then zeros
    uint32_t list_capacity;
    uint32_t list_length; ///< Above the capacity once the list has been given up
    PlimOctave octaves[PLIM_DISTRIBUTION_OCTAVES];
} PlimDistribution;

typedef struct {
    uint64_t count;
    double sum;
} PlimTally;

/// `bin_bits` is from 5 to 8, and `list_capacity` a multiple of 32. Returns false when memory is
/// short.
bool plim_distribution_init(PlimDistribution* distribution, uint32_t bin_bits,
                            uint32_t list_capacity);
void plim_distribution_destroy(PlimDistribution* distribution);

void plim_distribution_clear(PlimDistribution* distribution);

/// Adds a power of at least 2^-24 when `change` is 1, and removes it when it is -1.
void plim_distribution_count(PlimDistribution* distribution, float power, int32_t change);

/// Both must have the same `bin_bits`.
void plim_distribution_merge(PlimDistribution* distribution, const PlimDistribution* other);

/// The powers above `threshold`.
PlimTally plim_distribution_above(const PlimDistribution* distribution, double threshold);

/// The power that has `rank` others above it. `rank` must be less than their number.
double plim_distribution_at_rank(const PlimDistribution* distribution, uint64_t rank);

#endif
