// A programme's tonal balance: its mean bands, alone or beside those of a reference.
#ifndef PLIM_DSP_DELIVERY_BALANCE_H
#define PLIM_DSP_DELIVERY_BALANCE_H

#include "dsp/base/bands.h"

#include <stdint.h>

typedef struct {
    PlimBands bands;
    uint32_t band_count; ///< Those above have no reading
    double duration_s;
} PlimBalance;

/// Each is NaN where it has no reading.
typedef struct {
    float level_dbfs;
    float correlation;
    float mono_loss_db;
    float reference_dbfs; ///< The reference's level after plim_bands_match_db()
    float difference_db;
} PlimBandFigures;

/// The ungated K-weighted loudness of the time that the bands are the mean of, as played from two
/// speakers. It stops at PLIM_FLOOR_DB.
float plim_bands_lufs(const PlimBands* bands);

/// The gain that brings a reference to a programme's ungated loudness, or NaN if either is below
/// -70 LUFS. Bands and loudness are means over the same time, so dynamics and silence cancel out of
/// it.
float plim_bands_match_db(const PlimBands* programme, const PlimBands* reference);

/// `reference` may be null.
PlimBandFigures plim_balance_read(const PlimBalance* balance, const PlimBalance* reference,
                                  uint32_t band);

/// Adds a file's time to an album's, which starts as zeros.
void plim_balance_merge(PlimBalance* album, const PlimBalance* file);

#endif
