#include "ui/views/mix/live_spectrum.h"

#include "dsp/base/level.h"

static const double steady_time_s = 0.8;

/// -130 dBFS, which is under every scale. Less is taken as nothing, so that a decay ends.
static const float least_power = 1e-13F;

float plim_signal_power(PlimSignal signal, PlimPairPower power)
{
    switch (signal) {
    case PLIM_SIGNAL_LEFT:
        return power.left;
    case PLIM_SIGNAL_RIGHT:
        return power.right;
    case PLIM_SIGNAL_MID:
        return plim_pair_mid(power);
    case PLIM_SIGNAL_SIDE:
        return plim_pair_side(power);
    default:
        return (power.left + power.right) / 2;
    }
}

static void approach(PlimCurve* shown, const PlimCurve* curve, double elapsed_s, double time_s)
{
    const float share = (float)plim_smoothing(time_s, 1 / elapsed_s);
    shown->point_count = curve->point_count;
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        const float left = shown->left[i] + share * (curve->left[i] - shown->left[i]);
        const float right = shown->right[i] + share * (curve->right[i] - shown->right[i]);
        const float product = shown->product[i] + share * (curve->product[i] - shown->product[i]);
        shown->left[i] = left > least_power ? left : 0;
        shown->right[i] = right > least_power ? right : 0;
        shown->product[i] = plim_min(left, right) > least_power ? product : 0;
    }
}

bool plim_curve_is_silent(const PlimCurve* curve)
{
    for (uint32_t i = 0; i < curve->point_count; ++i) {
        if (curve->left[i] + curve->right[i] > 0) {
            return false;
        }
    }
    return true;
}

static void raise_maxima(PlimLiveSpectrum* live, PlimSignal signal)
{
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        live->maxima[signal][i] = plim_max(
            live->maxima[signal][i], plim_signal_power(signal, plim_curve_power(&live->input, i)));
    }
}

void plim_live_spectrum_take(PlimLiveSpectrum* live, const PlimCurve* curve, bool is_side_chain,
                             double elapsed_s, double time_s)
{
    approach(is_side_chain ? &live->side_chain : &live->input, curve, elapsed_s, time_s);
    if (!is_side_chain) {
        approach(&live->steady, curve, elapsed_s, steady_time_s);
        for (uint32_t signal = 0; signal < PLIM_SIGNAL_COUNT; ++signal) {
            raise_maxima(live, (PlimSignal)signal);
        }
    }
    live->is_lit = !plim_curve_is_silent(&live->input) || !plim_curve_is_silent(&live->side_chain);
}

void plim_live_spectrum_darken(PlimLiveSpectrum* live)
{
    live->input = live->side_chain = live->steady = (PlimCurve){0};
    live->is_lit = false;
}

void plim_live_spectrum_clear_maxima(PlimLiveSpectrum* live)
{
    memset(live->maxima, 0, sizeof(live->maxima));
}
