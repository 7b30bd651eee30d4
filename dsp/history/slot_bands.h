// The bands that a Track keeps of one slot: each band's power, summed over the channels, in a byte.
// Saved state stores these bytes, so they cannot change.
#ifndef PLIM_DSP_HISTORY_SLOT_BANDS_H
#define PLIM_DSP_HISTORY_SLOT_BANDS_H

#include "dsp/base/bands.h"

#include <stdbool.h>
#include <stdint.h>

/// The bands and a zero, which makes whole vectors.
#define PLIM_BAND_ROOM 32U

/// The highest `range`, which reaches above any sample that is metered.
#define PLIM_MAX_BAND_RANGE 121U

/// All zero is a slot whose bands are not known.
typedef struct {
    /// 0 is no power. Any other code is (code / 2 + range - 121) dBFS.
    uint8_t codes[PLIM_BAND_COUNT];
    uint8_t range; ///< 1, unless the highest band is above +7.5 dBFS
} PlimSlotBands;

#define PLIM_SILENT_SLOT_BANDS ((PlimSlotBands){.range = 1})

static inline bool plim_slot_bands_are_known(const PlimSlotBands* bands)
{
    return bands->range != 0;
}

/// Adds the analyser's bands to `powers`, each summed over one channel or a pair, and times the
/// share of a slot that they last.
void plim_band_slot_add_powers(const PlimBandSlot* slot, uint32_t channel_count, float* powers);

/// Takes PLIM_BAND_COUNT finite powers.
PlimSlotBands plim_slot_bands_encode(const float* powers);

/// Gives PLIM_BAND_ROOM powers, which are zero when they are not known.
void plim_slot_bands_decode(const PlimSlotBands* bands, float* powers);

#endif
