#include "dsp/delivery/balance.h"

#include "dsp/base/level.h"

#include <math.h>

static float known(float level_db)
{
    return level_db > PLIM_FLOOR_DB ? level_db : NAN;
}

static float level_of(const PlimBalance* balance, uint32_t band)
{
    return band < balance->band_count ? known(plim_pair_level_db(balance->bands.powers[band]))
                                      : NAN;
}

float plim_bands_lufs(const PlimBands* bands)
{
    double power = 0;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const PlimPairPower pair = bands->powers[band];
        power += plim_band_k_gain(band) * (double)(pair.left + pair.right);
    }
    return plim_power_lufs((float)power);
}

float plim_bands_match_db(const PlimBands* programme, const PlimBands* reference)
{
    const float programme_lufs = plim_bands_lufs(programme);
    const float reference_lufs = plim_bands_lufs(reference);
    return fminf(programme_lufs, reference_lufs) > PLIM_ABSOLUTE_GATE_LUFS
               ? programme_lufs - reference_lufs
               : NAN;
}

PlimBandFigures plim_balance_read(const PlimBalance* balance, const PlimBalance* reference,
                                  uint32_t band)
{
    const PlimPairPower power = balance->bands.powers[band];
    PlimBandFigures figures = {level_of(balance, band), NAN, NAN, NAN, NAN};
    if (!isnan(figures.level_dbfs)) {
        figures.correlation = plim_pair_has_correlation(power) ? plim_pair_correlation(power) : NAN;
        figures.mono_loss_db = plim_pair_mono_loss_db(power);
    }
    if (reference) {
        figures.reference_dbfs =
            level_of(reference, band) + plim_bands_match_db(&balance->bands, &reference->bands);
        figures.difference_db = figures.level_dbfs - figures.reference_dbfs;
    }
    return figures;
}

void plim_balance_merge(PlimBalance* album, const PlimBalance* file)
{
    if (file->duration_s <= 0) {
        return;
    }
    album->duration_s += file->duration_s;
    const float share = (float)(file->duration_s / album->duration_s);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        PlimPairPower mean = {0};
        plim_pair_add(&mean, album->bands.powers[band], 1 - share);
        plim_pair_add(&mean, file->bands.powers[band], share);
        album->bands.powers[band] = mean;
    }
    album->band_count = file->band_count > album->band_count ? file->band_count : album->band_count;
}
