// A programme's tonal balance: its mean bands, alone or beside those of a reference.
#ifndef PLIM_DSP_DELIVERY_BALANCE_H
#define PLIM_DSP_DELIVERY_BALANCE_H

#include "dsp/base/bands.h"

#include <stdint.h>

typedef struct {
    PlimBands bands;
    uint32_t band_count; ///< Those above have no reading
    double duration_s;
    float integrated_lufs;
} PlimBalance;

/// Each is NaN where it has no reading.
typedef struct {
    float level_dbfs;
    float correlation;
    float mono_loss_db;
    float reference_dbfs; ///< The reference's level, brought to the programme's loudness
    float difference_db;
} PlimBandFigures;

/// `reference` may be null.
PlimBandFigures plim_balance_read(const PlimBalance* balance, const PlimBalance* reference,
                                  uint32_t band);

/// Adds a file's time to an album's, which starts as zeros. The loudness is left to the caller.
void plim_balance_merge(PlimBalance* album, const PlimBalance* file);

#endif
