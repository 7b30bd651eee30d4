#include "dsp/verdict.h"

#include "dsp/readings.h"

/// Half of the 0.01 dB to which figures are compared.
static const float rounding_db = 0.005F;

bool plim_verdict_breaks_ceiling(float true_peak_dbtp, float ceiling_dbtp)
{
    return true_peak_dbtp > ceiling_dbtp + rounding_db;
}

static PlimLoudnessVerdict judge_loudness(float gain_db, float tolerance_lu)
{
    if (gain_db > tolerance_lu + rounding_db) {
        return PLIM_LOUDNESS_TOO_QUIET;
    }
    return -gain_db > tolerance_lu + rounding_db ? PLIM_LOUDNESS_TOO_LOUD : PLIM_LOUDNESS_ON_TARGET;
}

PlimVerdict plim_verdict_judge(const PlimLimits* limits, float integrated_lufs,
                               float true_peak_dbtp)
{
    PlimVerdict verdict = {
        .loudness = PLIM_LOUDNESS_UNKNOWN,
        .over_ceiling = plim_verdict_breaks_ceiling(true_peak_dbtp, limits->ceiling_dbtp),
        .headroom_db = limits->ceiling_dbtp - true_peak_dbtp,
    };
    if (integrated_lufs > PLIM_FLOOR_DB) {
        verdict.gain_db = limits->target_lufs - integrated_lufs;
        verdict.loudness = judge_loudness(verdict.gain_db, limits->tolerance_lu);
    }
    verdict.gain_fits =
        !plim_verdict_breaks_ceiling(true_peak_dbtp + verdict.gain_db, limits->ceiling_dbtp);
    return verdict;
}
