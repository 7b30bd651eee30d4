#include "dsp/base/verdict.h"

#include "dsp/base/level.h"

#include <math.h>

/// Half of the 0.01 dB to which levels are compared.
static const float rounding_db = 0.005F;

static bool exceeds(float level_db, float limit_db)
{
    return level_db > limit_db + rounding_db;
}

bool plim_verdict_breaks_ceiling(float true_peak_dbtp, float ceiling_dbtp)
{
    return exceeds(true_peak_dbtp, ceiling_dbtp);
}

bool plim_verdict_breaks_short_term(float short_term_lufs, const PlimLimits* limits)
{
    return plim_limits_have_short_term(limits) && exceeds(short_term_lufs, limits->short_term_lufs);
}

PlimSpec plim_spec_of_limits(const PlimLimits* limits, bool judges_loudness)
{
    return (PlimSpec){
        .judges = {[PLIM_LIMIT_LOUDNESS] = judges_loudness, [PLIM_LIMIT_TRUE_PEAK] = true},
        .limits = *limits,
    };
}

PlimMeasurement plim_measurement_of(const PlimReadings* readings)
{
    return (PlimMeasurement){
        .levels_db = {[PLIM_LIMIT_LOUDNESS] = readings->integrated_lufs,
                      [PLIM_LIMIT_TRUE_PEAK] = readings->max_true_peak_dbtp,
                      [PLIM_LIMIT_SHORT_TERM] = readings->max_short_term_lufs,
                      [PLIM_LIMIT_RMS] = NAN,
                      [PLIM_LIMIT_SAMPLE_PEAK] = readings->max_peak_dbfs,
                      [PLIM_LIMIT_NOISE_FLOOR] = NAN,
                      [PLIM_LIMIT_PAUSE_NOISE] = NAN},
        .is_complete = true,
    };
}

bool plim_spec_has(const PlimSpec* spec, PlimLimitKind kind)
{
    return kind == PLIM_LIMIT_SHORT_TERM ? plim_limits_have_short_term(&spec->limits)
                                         : spec->judges[kind];
}

PlimBounds plim_spec_bounds(const PlimSpec* spec, PlimLimitKind kind)
{
    const PlimLimits* const limits = &spec->limits;
    const PlimBounds bounds[PLIM_LIMIT_COUNT] = {
        [PLIM_LIMIT_LOUDNESS] = {limits->target_lufs - limits->tolerance_lu,
                                 limits->target_lufs + limits->tolerance_lu},
        [PLIM_LIMIT_TRUE_PEAK] = {-INFINITY, limits->ceiling_dbtp},
        [PLIM_LIMIT_SHORT_TERM] = {-INFINITY, limits->short_term_lufs},
        [PLIM_LIMIT_RMS] = spec->rms,
        [PLIM_LIMIT_SAMPLE_PEAK] = {-INFINITY, spec->sample_peak_dbfs},
        [PLIM_LIMIT_NOISE_FLOOR] = {-INFINITY, spec->noise_dbfs},
        [PLIM_LIMIT_PAUSE_NOISE] = {-INFINITY, spec->noise_dbfs},
    };
    return plim_spec_has(spec, kind) ? bounds[kind] : (PlimBounds){-INFINITY, INFINITY};
}

static PlimOutcome compare(const PlimSpec* spec, const PlimMeasurement* measurement,
                           PlimLimitKind kind, float gain_db)
{
    const PlimBounds bounds = plim_spec_bounds(spec, kind);
    const float level_db = measurement->levels_db[kind];
    if (!plim_spec_has(spec, kind)) {
        return PLIM_OUTCOME_MET;
    }
    if (kind == PLIM_LIMIT_PAUSE_NOISE && measurement->room_tone != PLIM_ROOM_TONE_PRESENT) {
        return measurement->room_tone == PLIM_ROOM_TONE_NO_PAUSE ? PLIM_OUTCOME_MET
                                                                 : PLIM_OUTCOME_UNKNOWN;
    }
    if (isnan(level_db) || (level_db <= PLIM_FLOOR_DB && isfinite(bounds.low_db))) {
        return PLIM_OUTCOME_UNKNOWN;
    }
    if (exceeds(level_db + gain_db, bounds.high_db)) {
        return PLIM_OUTCOME_TOO_HIGH;
    }
    return exceeds(bounds.low_db, level_db + gain_db) ? PLIM_OUTCOME_TOO_LOW : PLIM_OUTCOME_MET;
}

/// The middle of the gains that meet every limit. If there are none, the least that the RMS needs.
static float find_rms_gain(const PlimSpec* spec, const PlimMeasurement* measurement)
{
    const float least_db = spec->rms.low_db - measurement->levels_db[PLIM_LIMIT_RMS];
    float most_db = INFINITY;
    for (PlimLimitKind kind = 0; kind < PLIM_LIMIT_COUNT; ++kind) {
        most_db =
            fminf(most_db, plim_spec_bounds(spec, kind).high_db - measurement->levels_db[kind]);
    }
    return fmaxf(least_db, (least_db + most_db) / 2);
}

PlimVerdict plim_spec_judge(const PlimSpec* spec, const PlimMeasurement* measurement)
{
    const bool goes_by_rms = spec->judges[PLIM_LIMIT_RMS] && !spec->judges[PLIM_LIMIT_LOUDNESS];
    const float to_target_db =
        spec->limits.target_lufs - measurement->levels_db[PLIM_LIMIT_LOUDNESS];
    PlimVerdict verdict = {
        .passes = measurement->is_complete,
        .gain_db = goes_by_rms ? find_rms_gain(spec, measurement) : to_target_db,
        .gain_breaks = PLIM_LIMIT_COUNT,
    };
    for (PlimLimitKind kind = 0; kind < PLIM_LIMIT_COUNT; ++kind) {
        const PlimBounds bounds = plim_spec_bounds(spec, kind);
        const float level_db = measurement->levels_db[kind];
        verdict.outcomes[kind] = compare(spec, measurement, kind, 0);
        verdict.misses_db[kind] = plim_max(level_db - bounds.high_db, bounds.low_db - level_db);
        verdict.passes = verdict.passes && verdict.outcomes[kind] == PLIM_OUTCOME_MET;
        verdict.meets_after_gain[kind] =
            compare(spec, measurement, kind, verdict.gain_db) == PLIM_OUTCOME_MET;
        if (verdict.gain_breaks == PLIM_LIMIT_COUNT && !verdict.meets_after_gain[kind]) {
            verdict.gain_breaks = kind;
        }
    }
    const PlimOutcome level = verdict.outcomes[goes_by_rms ? PLIM_LIMIT_RMS : PLIM_LIMIT_LOUDNESS];
    verdict.needs_gain = level == PLIM_OUTCOME_TOO_LOW || level == PLIM_OUTCOME_TOO_HIGH;
    verdict.misses_db[PLIM_LIMIT_LOUDNESS] = fabsf(to_target_db);
    return verdict;
}

bool plim_specs_have(const PlimSpec* specs, uint32_t count, PlimLimitKind kind)
{
    for (uint32_t i = 0; i < count; ++i) {
        if (plim_spec_has(&specs[i], kind)) {
            return true;
        }
    }
    return false;
}

uint32_t plim_specs_find_failed(const PlimSpec* specs, uint32_t count,
                                const PlimMeasurement* measurement)
{
    uint32_t index = 0;
    while (index < count && plim_spec_judge(&specs[index], measurement).passes) {
        ++index;
    }
    return index;
}

float plim_specs_lowest_ceiling(const PlimSpec* specs, uint32_t count)
{
    float lowest_dbtp = INFINITY;
    for (uint32_t i = 0; i < count; ++i) {
        lowest_dbtp = fminf(lowest_dbtp, plim_spec_bounds(&specs[i], PLIM_LIMIT_TRUE_PEAK).high_db);
    }
    return lowest_dbtp;
}
