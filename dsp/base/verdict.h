// Whether a programme meets its limits, and what gain would make it.
#ifndef PLIM_DSP_BASE_VERDICT_H
#define PLIM_DSP_BASE_VERDICT_H

#include "dsp/base/readings.h"
#include "dsp/base/settings.h"

#include <stdbool.h>

typedef enum {
    PLIM_LOUDNESS_UNKNOWN, ///< There is no integrated loudness
    PLIM_LOUDNESS_TOO_QUIET,
    PLIM_LOUDNESS_ON_TARGET,
    PLIM_LOUDNESS_TOO_LOUD,
} PlimLoudnessVerdict;

typedef struct {
    PlimLoudnessVerdict loudness;
    bool over_ceiling;
    bool over_short_term;
    bool gain_fits;            ///< After `gain_db` the true peak would not be over the ceiling
    bool gain_fits_short_term; ///< Nor would the short-term loudness be over its limit
    float gain_db;             ///< The change that meets the target; 0 when the loudness is unknown
    float headroom_db;         ///< Ceiling minus true peak: the most gain that the ceiling allows
    float short_term_headroom_lu; ///< Likewise for the short-term limit, if there is one
} PlimVerdict;

static inline bool plim_verdict_passes(PlimVerdict verdict)
{
    return verdict.loudness == PLIM_LOUDNESS_ON_TARGET && !verdict.over_ceiling &&
           !verdict.over_short_term;
}

/// Figures are compared to the nearest 0.01 dB, so that a limiter set to the ceiling passes.
PlimVerdict plim_verdict_of(const PlimLimits* limits, const PlimReadings* readings);

/// The one test for a broken ceiling, which verdicts, events and marks all share.
bool plim_verdict_breaks_ceiling(float true_peak_dbtp, float ceiling_dbtp);

static inline bool plim_limits_have_short_term(const PlimLimits* limits)
{
    return limits->short_term_lufs < 0.0F;
}

/// The same for the short-term limit. Without one it is false.
bool plim_verdict_breaks_short_term(float short_term_lufs, const PlimLimits* limits);

#endif
