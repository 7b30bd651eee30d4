#include "dsp/history/band_words.h"

#include "dsp/base/level.h"

/// A power's code is its float with nine bits of mantissa, counted from that of the lowest power.
#define DROPPED_BITS 14U
#define LOWEST_BITS ((127U - 56U) << 23U)
#define HIGHEST_CODE ((56U + 40U) << 9U)

static uint16_t encode_power(float power)
{
    const float held = plim_min(plim_max(power, 0x1p-56F), 0x1p40F);
    return (uint16_t)((plim_float_bits(held) - LOWEST_BITS + (1U << DROPPED_BITS) / 2U) >>
                      DROPPED_BITS);
}

static float decode_power(uint16_t code)
{
    return code ? plim_bits_float(((uint32_t)code << DROPPED_BITS) + LOWEST_BITS) : 0.0F;
}

static uint16_t encode_correlation(PlimPairPower power)
{
    // In double, since single precision is too coarse near 1.
    const double size =
        fabs((double)power.product) / sqrt((double)power.left * (double)power.right);
    const double root = size < 1.0 ? sqrt(1.0 - size) : 0.0;
    const int32_t code = (int32_t)((1.0 - root) * INT16_MAX + 0.5);
    return (uint16_t)(power.product < 0.0F ? -code : code);
}

void plim_pair_pack(PlimPairPower power, uint16_t* words)
{
    words[0] = encode_power(power.left);
    words[1] = encode_power(power.right);
    words[2] = words[0] && words[1] ? encode_correlation(power) : 0;
}

PlimPairPower plim_pair_unpack(const uint16_t* words)
{
    const float left = decode_power(words[0]);
    const float right = decode_power(words[1]);
    const double root = (int16_t)words[2] / (double)INT16_MAX;
    const double correlation = root * (2.0 - fabs(root));
    return (PlimPairPower){left, right, (float)(correlation * sqrt((double)left * (double)right))};
}

bool plim_pair_words_are_valid(const uint16_t* words)
{
    return words[0] <= HIGHEST_CODE && words[1] <= HIGHEST_CODE && (int16_t)words[2] != INT16_MIN;
}

bool plim_second_words_are_valid(const uint16_t* words)
{
    uint32_t any = 0;
    bool valid = words[PLIM_SECOND_SLOTS] < 1U << PLIM_SLOTS_PER_S && words[PLIM_SECOND_MS] <= 1000;
    for (uint32_t i = 0; i < PLIM_SECOND_WORDS; ++i) {
        any |= words[i];
    }
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        valid = valid && plim_pair_words_are_valid(words + PLIM_SECOND_BAND(band));
    }
    return valid && (any == 0 || (words[PLIM_SECOND_SLOTS] && words[PLIM_SECOND_MS]));
}
