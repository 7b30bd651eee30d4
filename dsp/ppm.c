#include "dsp/ppm.h"

#include "dsp/level.h"

#include <math.h>

/// Two integrators charge through a rectifier and share one fall. No single one can meet the tone
/// burst figures; these time constants and shares are a least-squares fit to them.
typedef struct {
    double attack_s[2];
    double fast_share;
} Integrators;

static const Integrators type_one = {{1.257e-3, 6.744e-3}, 0.9};     // DIN and Nordic
static const Integrators type_two = {{0.3761e-3, 3.468e-3}, 0.2095}; // BBC and EBU

/// Where an integrator settles on a sine of amplitude 1: a little lower, at the level where the
/// crests put back what the fall takes.
static double settled_level(double attack, double fall)
{
    double low = 0.5;
    double high = 1.0;
    for (uint32_t i = 0; i < 20; ++i) {
        const double level = (low + high) / 2.0;
        const double mean_excess = M_2_PI * (sqrt(1.0 - level * level) - level * acos(level));
        *(attack * mean_excess > (1.0 - fall) * level ? &low : &high) = level;
    }
    return low;
}

static PlimPpmDesign quasi_peak(PlimPpmType type, const Integrators* integrators,
                                double fall_db_per_s, double rate_hz)
{
    PlimPpmDesign design = {.type = type, .fall = plim_db_amplitude(-fall_db_per_s / rate_hz)};
    const double shares[2] = {integrators->fast_share, 1.0 - integrators->fast_share};
    double settled = 0.0;
    for (uint32_t i = 0; i < 2; ++i) {
        design.attack[i] = plim_smoothing(integrators->attack_s[i], rate_hz);
        settled += shares[i] * settled_level(design.attack[i], design.fall);
    }
    for (uint32_t i = 0; i < 2; ++i) {
        design.gain[i] = shares[i] / settled;
    }
    return design;
}

/// A needle on a spring. This damping overshoots by 1.25 %, and with it this natural frequency
/// first reaches 99 % after 300 ms.
static PlimPpmDesign volume_unit(double rate_hz)
{
    const double damping = 0.81272;
    const double radians = 13.512 / rate_hz;
    return (PlimPpmDesign){
        .type = PLIM_PPM_VU, .stiffness = radians * radians, .friction = 2.0 * damping * radians};
}

PlimPpmDesign plim_ppm_design(PlimPpmType type, double rate_hz)
{
    switch (type) {
    case PLIM_PPM_DIN:
        return quasi_peak(type, &type_one, 20.0 / 1.5, rate_hz);
    case PLIM_PPM_NORDIC:
        return quasi_peak(type, &type_one, 20.0 / 1.7, rate_hz);
    case PLIM_PPM_BBC:
    case PLIM_PPM_EBU:
        return quasi_peak(type, &type_two, 24.0 / 2.8, rate_hz);
    case PLIM_PPM_VU:
        return volume_unit(rate_hz);
    default:
        return (PlimPpmDesign){.type = type};
    }
}

void plim_ppm_set_time(PlimPpmDesign* design, uint32_t time_frames)
{
    if (design->type == PLIM_PPM_EXPONENTIAL && time_frames != design->time_frames) {
        design->fall = exp(-M_LN2 / time_frames);
    }
    design->time_frames = time_frames;
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

// Each detector sets the reading, and returns its highest value among these samples.

static double run_hold(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                       uint32_t frames)
{
    double reading = ppm->reading;
    uint32_t count = ppm->hold_frames;
    double highest = 0.0;
    for (uint32_t i = 0; i < frames; ++i) {
        const double magnitude = fabs((double)samples[i]);
        const bool renew = magnitude > reading || count > design->time_frames;
        reading = renew ? magnitude : reading;
        count = renew ? 0 : count + 1;
        highest = larger(highest, reading);
    }
    ppm->reading = reading;
    ppm->hold_frames = count;
    return highest;
}

static double run_exponential(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                              uint32_t frames)
{
    double reading = ppm->reading;
    double highest = 0.0;
    for (uint32_t i = 0; i < frames; ++i) {
        reading = larger(design->fall * reading, fabs((double)samples[i]));
        highest = larger(highest, reading);
    }
    ppm->reading = reading;
    return highest;
}

static double run_rms(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                      uint32_t frames)
{
    const double share = 1.0 / design->time_frames;
    double power = ppm->state[0];
    double highest = 0.0;
    for (uint32_t i = 0; i < frames; ++i) {
        const double sample = (double)samples[i];
        power = (1.0 - share) * power + share * sample * sample;
        highest = larger(highest, power);
    }
    ppm->state[0] = power;
    ppm->reading = sqrt(2.0 * power);
    return sqrt(2.0 * highest);
}

/// One sample of an integrator: it falls, and charges if the input is above it.
static double integrate(double level, double magnitude, double fall, double attack)
{
    return larger(fall * level, (fall - fall * attack) * level + attack * magnitude);
}

static double run_quasi_peak(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                             uint32_t frames)
{
    double fast = ppm->state[0];
    double slow = ppm->state[1];
    double reading = ppm->reading;
    double highest = 0.0;
    for (uint32_t i = 0; i < frames; ++i) {
        const double magnitude = fabs((double)samples[i]);
        fast = integrate(fast, magnitude, design->fall, design->attack[0]);
        slow = integrate(slow, magnitude, design->fall, design->attack[1]);
        reading = design->gain[0] * fast + design->gain[1] * slow;
        highest = larger(highest, reading);
    }
    ppm->state[0] = fast;
    ppm->state[1] = slow;
    ppm->reading = reading;
    return highest;
}

static double run_vu(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                     uint32_t frames)
{
    double position = ppm->state[0];
    double speed = ppm->state[1];
    double highest = 0.0;
    for (uint32_t i = 0; i < frames; ++i) {
        // A rectified sine's mean is 2 / pi of its peak.
        const double pull = design->stiffness * (M_PI_2 * fabs((double)samples[i]) - position);
        position += speed;
        speed = (1.0 - design->friction) * speed + pull;
        highest = larger(highest, position);
    }
    ppm->state[0] = position;
    ppm->state[1] = speed;
    ppm->reading = larger(position, 0.0);
    return highest;
}

void plim_ppm_process(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                      uint32_t frames)
{
    double highest = 0.0;
    switch (design->type) {
    case PLIM_PPM_HOLD:
        highest = run_hold(ppm, design, samples, frames);
        break;
    case PLIM_PPM_EXPONENTIAL:
        highest = run_exponential(ppm, design, samples, frames);
        break;
    case PLIM_PPM_RMS:
        highest = run_rms(ppm, design, samples, frames);
        break;
    case PLIM_PPM_VU:
        highest = run_vu(ppm, design, samples, frames);
        break;
    default:
        highest = run_quasi_peak(ppm, design, samples, frames);
        break;
    }
    ppm->maximum = larger(ppm->maximum, highest);
    ppm->crest = larger(ppm->crest, highest);
}

float plim_ppm_in_unit(double reading, const PlimSettings* settings)
{
    const float relative = (float)(reading / (double)settings->ppm_reference);
    switch (settings->ppm_unit) {
    case PLIM_PPM_UNIT_SQUARED:
        return (float)(reading * reading);
    case PLIM_PPM_UNIT_RELATIVE:
        return relative;
    case PLIM_PPM_UNIT_DECIBELS:
        return plim_amplitude_db(relative, 0.0F);
    default:
        return (float)reading;
    }
}
