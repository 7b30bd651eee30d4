#include "dsp/kernels/k_weighting.h"

#include "dsp/base/level.h"

#include <math.h>

/// A second-order section as a mix of its high-pass, band-pass and low-pass parts.
typedef struct {
    double tangent; ///< tan(pi f / rate), the bilinear transform's warped frequency
    double damping; ///< 1 / Q
    double high_gain;
    double band_gain;
    double low_gain;
} Section;

// The standard gives coefficients at 48 kHz only. These are the analogue frequencies, Qs and gains
// whose bilinear transform at 48 kHz is those coefficients.
static Section head_shelf(double rate_hz)
{
    const double damping = 1.0 / 0.7071752369554196;
    const double gain = plim_db_amplitude(3.999843853973347);
    return (Section){tan(M_PI * 1681.974450955533 / rate_hz), damping, gain,
                     pow(gain, 0.4996667741545416) * damping, 1.0};
}

static Section high_pass(double rate_hz)
{
    const double tangent = tan(M_PI * 38.13547087602444 / rate_hz);
    const double damping = 1.0 / 0.5003270373238773;
    // The standard's numerator is 1, -2, 1, which has this gain and not unity.
    return (Section){tangent, damping, 1.0 + tangent * (tangent + damping), 0.0, 0.0};
}

static double section_tick(const Section* section, double* state, double input)
{
    const double g = section->tangent;
    const double high =
        (input - (section->damping + g) * state[0] - state[1]) / (1.0 + g * (g + section->damping));
    const double band = g * high + state[0];
    const double low = g * band + state[1];
    state[0] = band + g * high;
    state[1] = low + g * band;
    return section->high_gain * high + section->band_gain * band + section->low_gain * low;
}

/// Runs the filter for `frames` samples with only input number `input` set.
static void fill_column(const Section* sections, uint32_t frames, uint32_t input, float* column)
{
    double inputs[PLIM_K_SIZE] = {0};
    inputs[input] = 1.0;
    double* const state = inputs + PLIM_K_BLOCK;
    for (uint32_t i = 0; i < frames; ++i) {
        const double shelved = section_tick(&sections[0], state, inputs[i]);
        column[i] = (float)section_tick(&sections[1], state + 2, shelved);
    }
    for (uint32_t i = frames; i < PLIM_K_SIZE; ++i) {
        column[i] = i < PLIM_K_BLOCK ? 0.0F : (float)inputs[i];
    }
}

void plim_k_weighting_init(PlimKWeighting* filter, double rate_hz)
{
    const Section sections[2] = {head_shelf(rate_hz), high_pass(rate_hz)};
    for (uint32_t frames = 1; frames <= PLIM_K_BLOCK; ++frames) {
        for (uint32_t input = 0; input < PLIM_K_SIZE; ++input) {
            fill_column(sections, frames, input, filter->blocks[frames - 1].columns[input]);
        }
    }
}
