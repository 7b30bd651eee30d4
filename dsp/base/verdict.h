// Whether a programme meets its limits, and what gain would make it.
#ifndef PLIM_DSP_BASE_VERDICT_H
#define PLIM_DSP_BASE_VERDICT_H

#include "dsp/base/settings.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PLIM_LOUDNESS_UNKNOWN, ///< There is no integrated loudness
    PLIM_LOUDNESS_TOO_QUIET,
    PLIM_LOUDNESS_ON_TARGET,
    PLIM_LOUDNESS_TOO_LOUD,
} PlimLoudnessVerdict;

typedef struct {
    PlimLoudnessVerdict loudness;
    bool over_ceiling;
    bool gain_fits;    ///< After `gain_db` the true peak would not be over the ceiling
    float gain_db;     ///< The change that meets the target; 0 when the loudness is unknown
    float headroom_db; ///< Ceiling minus true peak: the most gain that the ceiling allows
} PlimVerdict;

static inline bool plim_verdict_passes(PlimVerdict verdict)
{
    return verdict.loudness == PLIM_LOUDNESS_ON_TARGET && !verdict.over_ceiling;
}

/// Figures are compared to the nearest 0.01 dB, so that a limiter set to the ceiling passes.
PlimVerdict plim_verdict_judge(const PlimLimits* limits, float integrated_lufs,
                               float true_peak_dbtp);

/// The one test for a broken ceiling, which verdicts, events and marks all share.
bool plim_verdict_breaks_ceiling(float true_peak_dbtp, float ceiling_dbtp);

/// The figures that a delivery can be held to.
typedef enum {
    PLIM_LIMIT_LOUDNESS,
    PLIM_LIMIT_TRUE_PEAK,
    PLIM_LIMIT_COUNT,
} PlimLimitKind;

/// What one recipient asks of a programme.
typedef struct {
    const char* key; ///< This and the label are the preset's, or null
    const char* label;
    bool is_changed;               ///< The limits are no longer the preset's own
    bool judges[PLIM_LIMIT_COUNT]; ///< The other limits are always met
    PlimLimits limits;
} PlimSpec;

/// The figures that pass. An open end is infinite.
typedef struct {
    float low_db;
    float high_db;
} PlimBounds;

/// What was found in a programme.
typedef struct {
    float levels_db[PLIM_LIMIT_COUNT];
    bool is_complete; ///< All its audio was measured
} PlimFindings;

typedef enum {
    PLIM_OUTCOME_MET,
    PLIM_OUTCOME_TOO_LOW,
    PLIM_OUTCOME_TOO_HIGH,
    PLIM_OUTCOME_UNKNOWN, ///< There is no such figure, which fails too
} PlimOutcome;

typedef struct {
    bool passes; ///< Never for a programme that was measured only in part
    PlimOutcome outcomes[PLIM_LIMIT_COUNT];
    float misses_db[PLIM_LIMIT_COUNT]; ///< How far from the target, or else beyond the bound
    float gain_db;                     ///< The change that meets the target
    PlimLimitKind gain_breaks;         ///< A limit that it would miss, or PLIM_LIMIT_COUNT
} PlimJudgement;

PlimBounds plim_spec_bounds(const PlimSpec* spec, PlimLimitKind kind);
PlimJudgement plim_spec_judge(const PlimSpec* spec, const PlimFindings* findings);

/// Whether the programme passes every one of `count` specifications, which may be none.
bool plim_specs_pass(const PlimSpec* specs, uint32_t count, const PlimFindings* findings);

#endif
