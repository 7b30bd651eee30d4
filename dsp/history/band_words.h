// Bands as 16-bit words. Saved state stores these, so they cannot change.
#ifndef PLIM_DSP_HISTORY_BAND_WORDS_H
#define PLIM_DSP_HISTORY_BAND_WORDS_H

#include "dsp/base/bands.h"
#include "dsp/base/grid.h"

#include <stdbool.h>
#include <stdint.h>

/// Left, right and their correlation.
#define PLIM_PAIR_WORDS 3U

/// What is kept of the spectrum of one second, which is ten slots from a multiple of ten. All zero
/// is a second that has none.
#define PLIM_SECOND_WORDS (2U + PLIM_PAIR_WORDS * PLIM_BAND_COUNT)
#define PLIM_SECOND_SLOTS 0U ///< Bit n is set when the second's slot n is in the bands
#define PLIM_SECOND_MS 1U    ///< How much audio they are the means of
#define PLIM_SECOND_BAND(band) (2U + PLIM_PAIR_WORDS * (band))

/// A slot's bands reach the store less than this many slots after it does.
#define PLIM_BAND_LAG_SLOTS 32

static inline int64_t plim_second_of(int64_t index)
{
    return plim_floor_divide(index, PLIM_SLOTS_PER_S);
}

/// A slot's bit among those of its second.
static inline uint16_t plim_second_bit(int64_t index)
{
    return (uint16_t)(1U << (uint32_t)(index - plim_second_of(index) * PLIM_SLOTS_PER_S));
}

/// Powers from 2^-56 to 2^40 keep 0.005 dB. The correlation is finest near 1 and -1, where mid or
/// side is a small difference. Any floats give valid words.
void plim_pair_pack(PlimPairPower power, uint16_t* words);
PlimPairPower plim_pair_unpack(const uint16_t* words);

/// Whether words from outside are ones that the engine could have made.
bool plim_pair_words_are_valid(const uint16_t* words);
bool plim_second_words_are_valid(const uint16_t* words);

#endif
