#include "dsp/base/verdict.h"

#include "dsp/base/readings.h"

#include <math.h>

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

PlimBounds plim_spec_bounds(const PlimSpec* spec, PlimLimitKind kind)
{
    const PlimLimits* const limits = &spec->limits;
    const PlimBounds bounds[PLIM_LIMIT_COUNT] = {
        [PLIM_LIMIT_LOUDNESS] = {limits->target_lufs - limits->tolerance_lu,
                                 limits->target_lufs + limits->tolerance_lu},
        [PLIM_LIMIT_TRUE_PEAK] = {-INFINITY, limits->ceiling_dbtp},
    };
    return spec->judges[kind] ? bounds[kind] : (PlimBounds){-INFINITY, INFINITY};
}

static PlimOutcome compare(float level_db, PlimBounds bounds)
{
    if (isfinite(bounds.low_db) && level_db <= PLIM_FLOOR_DB) {
        return PLIM_OUTCOME_UNKNOWN;
    }
    if (plim_verdict_breaks_ceiling(level_db, bounds.high_db)) {
        return PLIM_OUTCOME_TOO_HIGH;
    }
    return plim_verdict_breaks_ceiling(-level_db, -bounds.low_db) ? PLIM_OUTCOME_TOO_LOW
                                                                  : PLIM_OUTCOME_MET;
}

PlimJudgement plim_spec_judge(const PlimSpec* spec, const PlimFindings* findings)
{
    PlimJudgement judgement = {
        .passes = findings->is_complete,
        .gain_db = spec->limits.target_lufs - findings->levels_db[PLIM_LIMIT_LOUDNESS],
        .gain_breaks = PLIM_LIMIT_COUNT,
    };
    for (PlimLimitKind kind = 0; kind < PLIM_LIMIT_COUNT; ++kind) {
        const PlimBounds bounds = plim_spec_bounds(spec, kind);
        const float level_db = findings->levels_db[kind];
        judgement.outcomes[kind] = compare(level_db, bounds);
        judgement.misses_db[kind] = fmaxf(level_db - bounds.high_db, bounds.low_db - level_db);
        judgement.passes = judgement.passes && judgement.outcomes[kind] == PLIM_OUTCOME_MET;
        if (judgement.gain_breaks == PLIM_LIMIT_COUNT &&
            compare(level_db + judgement.gain_db, bounds) != PLIM_OUTCOME_MET) {
            judgement.gain_breaks = kind;
        }
    }
    judgement.misses_db[PLIM_LIMIT_LOUDNESS] = fabsf(judgement.gain_db);
    return judgement;
}

bool plim_specs_pass(const PlimSpec* specs, uint32_t count, const PlimFindings* findings)
{
    bool passes = true;
    for (uint32_t i = 0; i < count; ++i) {
        passes = passes && plim_spec_judge(&specs[i], findings).passes;
    }
    return passes;
}
