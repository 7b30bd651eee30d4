#include "dsp/base/bands.h"

#include "dsp/base/level.h"

#include <math.h>

#define KILOHERTZ_BAND 17.0
#define BANDS_PER_DECADE 10U

/// PLIM_FLOOR_DB as a power.
static const float floor_power = 1e-12F;

double plim_band_place_hz(double place)
{
    return 1000.0 * exp(M_LN10 * (place - KILOHERTZ_BAND) / BANDS_PER_DECADE);
}

double plim_band_hz(uint32_t band)
{
    return plim_band_place_hz(band);
}

double plim_band_width_hz(uint32_t band)
{
    return plim_band_place_hz(band + 0.5) - plim_band_place_hz(band - 0.5);
}

float plim_band_nominal_hz(uint32_t band)
{
    static const float first_decade_hz[BANDS_PER_DECADE] = {20.0F, 25.0F, 31.5F,  40.0F,  50.0F,
                                                            63.0F, 80.0F, 100.0F, 125.0F, 160.0F};
    float hz = first_decade_hz[band % BANDS_PER_DECADE];
    for (uint32_t decade = 0; decade < band / BANDS_PER_DECADE; ++decade) {
        hz *= 10.0F;
    }
    return hz;
}

/// The squared magnitude of c[0] + c[1] / z + c[2] / z^2. `haversine` is the squared sine of half
/// the angle that z turns in a sample.
static double squared_magnitude(const double c[3], double haversine)
{
    const double at_dc = c[0] + c[1] + c[2];
    return at_dc * at_dc -
           4.0 * haversine * (c[1] * (c[0] + c[2]) + 4.0 * c[0] * c[2] * (1.0 - haversine));
}

double plim_band_k_gain(uint32_t band)
{
    // The standard's two sections at 48 kHz, each as its numerator and denominator.
    static const double sections[2][2][3] = {
        {{1.53512485958697, -2.69169618940638, 1.19839281085285},
         {1.0, -1.69065929318241, 0.73248077421585}},
        {{1.0, -2.0, 1.0}, {1.0, -1.99004745483398, 0.99007225036621}},
    };
    const double sine = sin(M_PI * plim_band_hz(band) / 48000.0);
    double gain = 1.0;
    for (uint32_t i = 0; i < 2; ++i) {
        gain *= squared_magnitude(sections[i][0], sine * sine) /
                squared_magnitude(sections[i][1], sine * sine);
    }
    return gain;
}

uint32_t plim_band_count_at(double rate_hz)
{
    uint32_t count = PLIM_BAND_COUNT;
    while (count > 0 && plim_band_hz(count - 1) > rate_hz / 2.0) {
        --count;
    }
    return count;
}

static float mean_of_sides(PlimPairPower power)
{
    return 0.5F * (power.left + power.right);
}

float plim_pair_mid(PlimPairPower power)
{
    return plim_max(0.5F * (mean_of_sides(power) + power.product), 0.0F);
}

float plim_pair_side(PlimPairPower power)
{
    return plim_max(0.5F * (mean_of_sides(power) - power.product), 0.0F);
}

float plim_pair_level_db(PlimPairPower power)
{
    return plim_power_db(mean_of_sides(power));
}

bool plim_pair_has_correlation(PlimPairPower power)
{
    return plim_min(power.left, power.right) > floor_power;
}

float plim_pair_correlation(PlimPairPower power)
{
    if (!plim_pair_has_correlation(power)) {
        return 0.0F;
    }
    return plim_max(-1.0F, plim_min(power.product / sqrtf(power.left * power.right), 1.0F));
}

float plim_pair_mono_loss_db(PlimPairPower power)
{
    if (mean_of_sides(power) <= floor_power) {
        return 0.0F;
    }
    const float loss_db = -plim_decibels(plim_pair_mid(power) / mean_of_sides(power));
    return plim_min(plim_max(loss_db, 0.0F), PLIM_MAX_MONO_LOSS_DB);
}
