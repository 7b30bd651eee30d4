// The mean of the bands over some time: how it is summed, and how it is read from a store.
#ifndef PLIM_DSP_HISTORY_MEAN_BANDS_H
#define PLIM_DSP_HISTORY_MEAN_BANDS_H

#include "dsp/base/bands.h"
#include "dsp/history/store.h"

#include <stdint.h>

typedef struct {
    double covered_s; ///< The measured time that has a spectrum,
    double missing_s; ///< and the measured time that has none
    PlimBands bands;  ///< Means over `covered_s`, and zero without any
} PlimMeanBands;

/// Powers times seconds, by band: left, right and product. All zero is none.
typedef struct {
    double duration_s;
    double energies[PLIM_BAND_COUNT][3];
} PlimBandSum;

void plim_band_sum_add(PlimBandSum* sum, const PlimBands* bands, double duration_s);
void plim_band_sum_merge(PlimBandSum* sum, const PlimBandSum* other);

/// Adds a share, from 0 to 1, of a packed second.
void plim_band_sum_add_second(PlimBandSum* sum, const uint16_t* words, double share);

/// With no time missing.
PlimMeanBands plim_band_sum_mean(const PlimBandSum* sum);

/// Packs the sum of the slots that `slot_bits` names, which must be some.
void plim_band_sum_pack(const PlimBandSum* sum, uint16_t slot_bits, uint16_t* words);

/// The measured time in a span that has no spectrum. The work grows with the span.
double plim_missing_bands_s(const PlimStore* store, PlimSpan span);

/// Not for the audio thread. The mean of any span. A second that lies partly inside counts with its
/// whole spectrum, for as long as that part.
PlimMeanBands plim_mean_bands(const PlimStore* store, PlimSpan span);

#endif
