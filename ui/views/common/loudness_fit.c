#include "ui/views/common/loudness_fit.h"

#include "dsp/base/verdict.h"

/// Holds most music.
static const PlimLoudnessFit usual = {-30, -6};

static const float step_lu = PLIM_FIT_STEP_LU;
static const float least_span_lu = 4 * PLIM_FIT_STEP_LU;

/// An end comes in when this much is unused, which is well beyond what a step out leaves.
static const float most_slack_lu = 2 * PLIM_FIT_STEP_LU;

/// A fade-in says little about what follows, so until this much is measured the scale only rises.
static const double settling_s = 10;

static void hold(PlimLoudnessFit* need, float low_lufs, float high_lufs)
{
    need->low_lufs = fminf(need->low_lufs, fmaxf(low_lufs, -72));
    need->high_lufs = fmaxf(need->high_lufs, fminf(high_lufs, 12));
}

PlimLoudnessFit plim_loudness_fit(const PlimViewData* data)
{
    const PlimReadings* const figures = data->figures;
    const PlimLimits* const limits = &data->settings.limits;
    const bool is_settled =
        figures->integrated_lufs > PLIM_FLOOR_DB && figures->duration_s >= settling_s;
    PlimLoudnessFit fit = data->fit.high_lufs > data->fit.low_lufs ? data->fit : usual;

    PlimLoudnessFit need = {12, -72};
    hold(&need, 12, figures->max_momentary_lufs);
    if (is_settled) {
        hold(&need, figures->integrated_lufs - 10, figures->integrated_lufs);
    }
    if (is_settled && figures->range_high_lufs > PLIM_FLOOR_DB) {
        hold(&need, figures->range_low_lufs - 2, figures->range_high_lufs);
    }
    if (!data->hides_target) {
        hold(&need, limits->target_lufs - limits->tolerance_lu - 1,
             limits->target_lufs + limits->tolerance_lu + 1);
    }
    if (plim_limits_have_short_term(limits)) {
        hold(&need, limits->short_term_lufs - 1, limits->short_term_lufs + 1);
    }

    if (need.high_lufs > fit.high_lufs ||
        (is_settled && fit.high_lufs - need.high_lufs >= most_slack_lu)) {
        fit.high_lufs = ceilf(need.high_lufs / step_lu) * step_lu;
    }
    need.low_lufs = fminf(need.low_lufs, fit.high_lufs - least_span_lu);
    if (need.low_lufs < fit.low_lufs ||
        (is_settled && need.low_lufs - fit.low_lufs >= most_slack_lu)) {
        fit.low_lufs = floorf(need.low_lufs / step_lu) * step_lu;
    }
    return fit;
}
