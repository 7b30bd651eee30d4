// Whether a programme meets its limits, and what gain would make it.
#ifndef PLIM_DSP_VERDICT_H
#define PLIM_DSP_VERDICT_H

#include "dsp/settings.h"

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

#endif
