#include "ui/views/programme/service.h"

/// A service that turns a song up stops where its true peak reaches this.
static const float highest_raised_peak_dbtp = -1;

/// A smaller gain would be shown as 0.0 dB.
static const float least_gain_db = 0.05F;

static float find_gain_db(const PlimPreset* service, float to_level_db, float true_peak_dbtp)
{
    const float most_db = service->normalisation == PLIM_NORMALISATION_BOTH
                              ? fmaxf(highest_raised_peak_dbtp - true_peak_dbtp, 0)
                              : 0;
    return fminf(to_level_db, most_db);
}

static PlimAdvice state_gain(const PlimPreset* service, float gain_db)
{
    PlimAdvice advice = {.colour = PLIM_COLOUR_ACCENT, .gain_db = gain_db};
    if (fabsf(gain_db) < least_gain_db) {
        advice.icon = PLIM_ICON_DOT;
        advice.headline = plim_format("%s leaves it as it is", service->label);
        advice.brief = (PlimText){"Left as it is"};
        return advice;
    }
    const PlimText change = plim_format("%s by %s dB", gain_db > 0 ? "up" : "down",
                                        plim_format_number(fabsf(gain_db), 1).text);
    advice.icon = gain_db > 0 ? PLIM_ICON_UP : PLIM_ICON_DOWN;
    advice.headline = plim_format("%s turns it %s", service->label, change.text);
    advice.brief = plim_format("Turned %s", change.text);
    return advice;
}

PlimAdvice plim_service_advise(const PlimPreset* service, const PlimLimits* limits,
                               const PlimReadings* readings)
{
    const bool has_loudness = readings->integrated_lufs > PLIM_FLOOR_DB;
    const PlimSpec spec = plim_spec_of_limits(limits, !has_loudness);
    PlimAdvice peaks = plim_advice_make(&spec, readings);
    if (!has_loudness) {
        return peaks;
    }
    const float to_level_db = limits->target_lufs - readings->integrated_lufs;
    const float gain_db = find_gain_db(service, to_level_db, readings->max_true_peak_dbtp);
    PlimAdvice advice = state_gain(service, gain_db);
    if (peaks.colour == PLIM_COLOUR_RED) {
        peaks.gain_db = gain_db;
        peaks.detail = plim_format("%s. %s", advice.headline.text, peaks.detail.text);
        return peaks;
    }
    const PlimText level = plim_format_number(limits->target_lufs, 0);
    if (to_level_db - gain_db < least_gain_db) {
        advice.detail = plim_format("It plays at %s LUFS. %s", level.text, peaks.detail.text);
        return advice;
    }
    advice.detail = plim_format("%s, so it plays %s LU under the usual %s LUFS.",
                                service->normalisation == PLIM_NORMALISATION_BOTH
                                    ? "Its peaks allow no more gain"
                                    : "Quiet songs are not turned up",
                                plim_format_number(to_level_db - gain_db, 1).text, level.text);
    return advice;
}
