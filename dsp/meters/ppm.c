#include "dsp/meters/ppm.h"

#include "dsp/base/level.h"
#include "dsp/kernels/vector.h"

#include <assert.h>
#include <math.h>

#define STRIDE_FRAMES 8U
#define STRIDE_POINTS (STRIDE_FRAMES * PLIM_QUARTERS)
#define STRIDE_VECTORS (STRIDE_POINTS / LANES)

static_assert(STRIDE_VECTORS == 8, "sum_points() adds eight vectors");

/// Two integrators charge through a rectifier and share one fall. No single one can meet the tone
/// burst figures; these time constants and shares are a least-squares fit to them.
typedef struct {
    double attack_s[2];
    double fast_share;
} Integrators;

static const Integrators type_one = {{1.257e-3, 6.744e-3}, 0.9}; // DIN and Nordic
static const Integrators type_two = {{1.427e-3, 8.0e-3}, 0.696}; // BBC and EBU

/// Where an integrator settles on a sine of amplitude 1: a little lower, at the level where the
/// crests put back what the leak takes.
static double settled_level(double attack, double leak)
{
    double low = 0.5;
    double high = 1.0;
    for (uint32_t i = 0; i < 20; ++i) {
        const double level = (low + high) / 2.0;
        const double mean_excess = M_2_PI * (sqrt(1.0 - level * level) - level * acos(level));
        *(attack * mean_excess > leak * level ? &low : &high) = level;
    }
    return low;
}

static PlimPpmDesign quasi_peak(PlimPpmType type, const Integrators* integrators,
                                double fall_db_per_s, double rate_hz)
{
    const double strides_per_s = rate_hz / STRIDE_FRAMES;
    const double leak = 1.0 - plim_db_amplitude(-fall_db_per_s / strides_per_s);
    PlimPpmDesign design = {.type = type, .leak = (float)leak};
    const double shares[2] = {integrators->fast_share, 1.0 - integrators->fast_share};
    double settled = 0.0;
    for (uint32_t i = 0; i < 2; ++i) {
        const double attack = plim_smoothing(integrators->attack_s[i], strides_per_s);
        design.attack[i] = (float)attack;
        settled += shares[i] * settled_level(attack, leak);
    }
    for (uint32_t i = 0; i < 2; ++i) {
        design.gain[i] = (float)(shares[i] / settled);
    }
    return design;
}

/// A needle on a spring. This damping overshoots by 1.25 %, and with it this natural frequency
/// first reaches 99 % after 300 ms.
static PlimPpmDesign volume_unit(double rate_hz)
{
    const double damping = 0.81272;
    const double radians = 13.512 * STRIDE_FRAMES / rate_hz;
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

/// The points of one stride. The last stride of a run may be short.
typedef struct {
    Vector points[STRIDE_VECTORS]; ///< Zero after the end of the run
    float share;                   ///< How much of a whole stride it is
} Stride;

INLINE Stride load_stride(const PlimRectified* rectified, uint32_t first, uint32_t frames)
{
    Stride stride = {.share = (float)frames / STRIDE_FRAMES};
    UNROLL
    for (uint32_t i = 0; i < STRIDE_VECTORS; ++i) {
        const uint32_t frame = i / PLIM_QUARTERS * LANES;
        stride.points[i] =
            vector_keep(vector_load(&rectified->at[i % PLIM_QUARTERS][first + frame]),
                        vector_lane_numbers() + (int32_t)frame < (int32_t)frames);
    }
    return stride;
}

/// In pairs, so that adding equal points rounds nothing. The sum is in every lane.
INLINE Vector sum_points(const Vector* p)
{
    return vector_spread_sum(((p[0] + p[1]) + (p[2] + p[3])) + ((p[4] + p[5]) + (p[6] + p[7])));
}

/// One stride of an integrator: it leaks, and charges from the points that are above it.
INLINE Vector integrate(Vector level, const Stride* stride, float leak, float attack)
{
    Vector raised[STRIDE_VECTORS];
    UNROLL
    for (uint32_t i = 0; i < STRIDE_VECTORS; ++i) {
        raised[i] = vector_max(stride->points[i], level);
    }
    const Vector excess = sum_points(raised) - level * (float)STRIDE_POINTS;
    return (level - level * (leak * stride->share)) + excess * (attack / STRIDE_POINTS);
}

/// Every lane of these is the same.
typedef struct {
    Vector fast;
    Vector slow;
    Vector reading;
    Vector highest;
} QuasiPeak;

INLINE void step_quasi_peak(QuasiPeak* meter, const PlimPpmDesign* design, Stride stride)
{
    meter->fast = integrate(meter->fast, &stride, design->leak, design->attack[0]);
    meter->slow = integrate(meter->slow, &stride, design->leak, design->attack[1]);
    meter->reading = meter->fast * design->gain[0] + meter->slow * design->gain[1];
    meter->highest = vector_max(meter->highest, meter->reading);
}

static double run_quasi_peak(PlimPpm* ppm, const PlimPpmDesign* design,
                             const PlimRectified* rectified, uint32_t frames)
{
    QuasiPeak meter = {.fast = vector_splat((float)ppm->state[0]),
                       .slow = vector_splat((float)ppm->state[1])};
    uint32_t i = 0;
    for (; i + STRIDE_FRAMES <= frames; i += STRIDE_FRAMES) {
        step_quasi_peak(&meter, design, load_stride(rectified, i, STRIDE_FRAMES));
    }
    if (i < frames) {
        step_quasi_peak(&meter, design, load_stride(rectified, i, frames - i));
    }
    ppm->state[0] = (double)meter.fast[0];
    ppm->state[1] = (double)meter.slow[0];
    ppm->reading = (double)meter.reading[0];
    return (double)meter.highest[0];
}

typedef struct {
    double position;
    double speed;
    double highest;
} Needle;

INLINE void step_needle(Needle* needle, const PlimPpmDesign* design, Stride stride)
{
    const float sum = sum_points(stride.points)[0];
    const double share = (double)stride.share;
    // A rectified sine's mean is 2 / pi of its peak.
    const double pull =
        design->stiffness * (M_PI_2 / STRIDE_POINTS * (double)sum - share * needle->position);
    needle->position += share * needle->speed;
    needle->speed = (1.0 - share * design->friction) * needle->speed + pull;
    needle->highest = larger(needle->highest, needle->position);
}

static double run_vu(PlimPpm* ppm, const PlimPpmDesign* design, const PlimRectified* rectified,
                     uint32_t frames)
{
    Needle needle = {ppm->state[0], ppm->state[1], 0.0};
    uint32_t i = 0;
    for (; i + STRIDE_FRAMES <= frames; i += STRIDE_FRAMES) {
        step_needle(&needle, design, load_stride(rectified, i, STRIDE_FRAMES));
    }
    if (i < frames) {
        step_needle(&needle, design, load_stride(rectified, i, frames - i));
    }
    ppm->state[0] = needle.position;
    ppm->state[1] = needle.speed;
    ppm->reading = larger(needle.position, 0.0);
    return needle.highest;
}

static void raise_maxima(PlimPpm* ppm, double highest)
{
    ppm->maximum = larger(ppm->maximum, highest);
    ppm->crest = larger(ppm->crest, highest);
}

void plim_ppm_process(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                      uint32_t frames)
{
    switch (design->type) {
    case PLIM_PPM_HOLD:
        raise_maxima(ppm, run_hold(ppm, design, samples, frames));
        break;
    case PLIM_PPM_EXPONENTIAL:
        raise_maxima(ppm, run_exponential(ppm, design, samples, frames));
        break;
    default:
        raise_maxima(ppm, run_rms(ppm, design, samples, frames));
        break;
    }
}

void plim_ppm_integrate(PlimPpm* ppm, const PlimPpmDesign* design, const PlimRectified* rectified,
                        uint32_t frames)
{
    raise_maxima(ppm, design->type == PLIM_PPM_VU ? run_vu(ppm, design, rectified, frames)
                                                  : run_quasi_peak(ppm, design, rectified, frames));
}

float plim_ppm_in_unit(double reading, const PlimSettings* settings)
{
    const float relative = (float)(reading / (double)settings->ppm_reference_level);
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
