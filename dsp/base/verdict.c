#include "dsp/base/verdict.h"

/// Half of the 0.01 dB to which figures are compared.
static const float rounding_db = 0.005F;

bool plim_verdict_breaks_ceiling(float true_peak_dbtp, float ceiling_dbtp)
{
    return true_peak_dbtp > ceiling_dbtp + rounding_db;
}

bool plim_verdict_breaks_short_term(float short_term_lufs, const PlimLimits* limits)
{
    return plim_limits_have_short_term(limits) &&
           plim_verdict_breaks_ceiling(short_term_lufs, limits->short_term_lufs);
}

static PlimLoudnessVerdict judge_loudness(float gain_db, float tolerance_lu)
{
    if (gain_db > tolerance_lu + rounding_db) {
        return PLIM_LOUDNESS_TOO_QUIET;
    }
    return -gain_db > tolerance_lu + rounding_db ? PLIM_LOUDNESS_TOO_LOUD : PLIM_LOUDNESS_ON_TARGET;
}

PlimVerdict plim_verdict_of(const PlimLimits* limits, const PlimReadings* readings)
{
    const float true_peak_dbtp = readings->max_true_peak_dbtp;
    const float loudest_lufs = readings->max_short_term_lufs;
    PlimVerdict verdict = {
        .loudness = PLIM_LOUDNESS_UNKNOWN,
        .over_ceiling = plim_verdict_breaks_ceiling(true_peak_dbtp, limits->ceiling_dbtp),
        .over_short_term = plim_verdict_breaks_short_term(loudest_lufs, limits),
        .headroom_db = limits->ceiling_dbtp - true_peak_dbtp,
        .short_term_headroom_lu = limits->short_term_lufs - loudest_lufs,
    };
    if (readings->integrated_lufs > PLIM_FLOOR_DB) {
        verdict.gain_db = limits->target_lufs - readings->integrated_lufs;
        verdict.loudness = judge_loudness(verdict.gain_db, limits->tolerance_lu);
    }
    verdict.gain_fits =
        !plim_verdict_breaks_ceiling(true_peak_dbtp + verdict.gain_db, limits->ceiling_dbtp);
    verdict.gain_fits_short_term =
        !plim_verdict_breaks_short_term(loudest_lufs + verdict.gain_db, limits);
    return verdict;
}
