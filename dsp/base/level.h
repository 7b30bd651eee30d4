// Conversions between powers, amplitudes and decibels.
#ifndef PLIM_DSP_BASE_LEVEL_H
#define PLIM_DSP_BASE_LEVEL_H

#include "dsp/base/readings.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/// ITU-R BS.1770's offset, which cancels the K-weighting's gain at 997 Hz.
#define PLIM_LOUDNESS_OFFSET_DB (-0.691F)

/// Its absolute gate. What lies under that counts as silence.
#define PLIM_ABSOLUTE_GATE_LUFS (-70.0F)

#define PLIM_DB_PER_OCTAVE_OF_POWER 3.01029996F

// Unlike fmaxf() and fminf() these are one instruction each. No NaN ever reaches them.
static inline float plim_max(float a, float b)
{
    return a > b ? a : b;
}

static inline float plim_min(float a, float b)
{
    return a < b ? a : b;
}

static inline void plim_crest_raise(PlimCrest* crest, const PlimCrest* other)
{
    crest->peak_db = plim_max(crest->peak_db, other->peak_db);
    crest->true_peak_dbtp = plim_max(crest->true_peak_dbtp, other->true_peak_dbtp);
    crest->ppm_dbfs = plim_max(crest->ppm_dbfs, other->ppm_dbfs);
}

static inline uint32_t plim_float_bits(float value)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof(bits));
    return bits;
}

static inline float plim_bits_float(uint32_t bits)
{
    float value = 0.0F;
    memcpy(&value, &bits, sizeof(value));
    return value;
}

/// 10 log10(power), good to the last bit or two, for a power that is finite and not negative.
/// Zero gives about -382. Being inline, it is several times as fast as libm, and it cannot fault
/// in a page of libm on the audio thread.
static inline float plim_decibels(float power)
{
    // Split into 2^octaves times a mantissa from 1/sqrt(2) to sqrt(2), whose logarithm is the
    // series of 2 atanh((m - 1) / (m + 1)).
    const uint32_t root_half_bits = 0x3F3504F3U;
    const uint32_t shifted = plim_float_bits(power) + (0x3F800000U - root_half_bits);
    const float octaves = (float)((int32_t)(shifted >> 23U) - 127);
    const float mantissa = plim_bits_float((shifted & 0x007FFFFFU) + root_half_bits);
    const float s = (mantissa - 1.0F) / (mantissa + 1.0F);
    const float s2 = s * s;
    const float series = 8.68588964F + s2 * (2.89529655F + s2 * (1.73717793F + s2 * 1.24084138F));
    return octaves * PLIM_DB_PER_OCTAVE_OF_POWER + s * series;
}

/// These three stop at PLIM_FLOOR_DB.
static inline float plim_power_db(float power)
{
    return plim_max(plim_decibels(power), PLIM_FLOOR_DB);
}

static inline float plim_amplitude_db(float amplitude, float offset_db)
{
    return plim_max(2.0F * plim_decibels(amplitude) + offset_db, PLIM_FLOOR_DB);
}

static inline float plim_power_lufs(float power)
{
    return plim_max(plim_decibels(power) + PLIM_LOUDNESS_OFFSET_DB, PLIM_FLOOR_DB);
}

/// PLR or PSR: 0 unless there is both a peak and a loudness.
static inline float plim_peak_to_loudness(float peak_db, float loudness_lufs)
{
    return plim_min(peak_db, loudness_lufs) > PLIM_FLOOR_DB ? peak_db - loudness_lufs : 0.0F;
}

static inline double plim_db_amplitude(double level_db)
{
    return exp(level_db * (M_LN10 / 20.0));
}

/// The share of the remaining distance that a one-pole smoother covers in each update.
static inline double plim_smoothing(double time_constant_s, double updates_per_s)
{
    return 1.0 - exp(-1.0 / (time_constant_s * updates_per_s));
}

/// A one-pole smoother is 99 % done after ln(100) time constants.
#define PLIM_TIME_CONSTANTS_TO_99_PERCENT (2.0 * M_LN10)

#endif
