#include "dsp/history/slot.h"

#include "dsp/base/level.h"
#include "dsp/history/slot_words.h"

/// Above anything that samples within +100 dBFS can come to.
static const float max_power = 1e13F;

PlimLevelCode plim_level_encode(float level_db)
{
    const float code = (level_db - PLIM_FLOOR_DB) * PLIM_LEVEL_CODES_PER_DB + 0.5F;
    return (PlimLevelCode)plim_min(plim_max(code, 0.0F), UINT16_MAX);
}

void plim_slot_pack(const PlimSlot* slot, uint32_t channel_count, uint16_t* words)
{
    const uint32_t power_bits = plim_float_bits(plim_min(slot->power, max_power));
    words[PLIM_WORD_POWER_LOW] = (uint16_t)power_bits;
    words[PLIM_WORD_POWER_HIGH] = (uint16_t)(power_bits >> 16U);
    words[PLIM_WORD_MAX_MOMENTARY] = slot->max_momentary;
    words[PLIM_WORD_MAX_SHORT_TERM] = slot->max_short_term;
    words[PLIM_WORD_COVERAGE] =
        (uint16_t)(slot->from_ms | (slot->unsettled ? PLIM_COVER_UNSETTLED : 0U) |
                   (uint32_t)slot->to_ms << 8U);
    words[PLIM_WORD_STEREO] =
        (uint16_t)((uint8_t)slot->correlation_percent | (uint32_t)slot->gain_reduction << 8U);
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        words[PLIM_WORD_PEAK(channel)] = slot->channels[channel].peak;
        words[PLIM_WORD_TRUE_PEAK(channel)] = slot->channels[channel].true_peak;
        words[PLIM_WORD_OVERS(channel)] = slot->channels[channel].overs;
    }
}

void plim_slot_unpack(const uint16_t* words, uint32_t channel_count, PlimSlot* slot)
{
    slot->power = plim_words_power(words[PLIM_WORD_POWER_LOW], words[PLIM_WORD_POWER_HIGH]);
    slot->max_momentary = words[PLIM_WORD_MAX_MOMENTARY];
    slot->max_short_term = words[PLIM_WORD_MAX_SHORT_TERM];
    slot->from_ms = (uint8_t)(words[PLIM_WORD_COVERAGE] & (PLIM_COVER_UNSETTLED - 1U));
    slot->unsettled = words[PLIM_WORD_COVERAGE] & PLIM_COVER_UNSETTLED;
    slot->to_ms = (uint8_t)(words[PLIM_WORD_COVERAGE] >> 8U);
    slot->correlation_percent = (int8_t)(uint8_t)words[PLIM_WORD_STEREO];
    slot->gain_reduction = (uint8_t)(words[PLIM_WORD_STEREO] >> 8U);
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        slot->channels[channel] =
            (PlimSlotChannel){words[PLIM_WORD_PEAK(channel)], words[PLIM_WORD_TRUE_PEAK(channel)],
                              words[PLIM_WORD_OVERS(channel)]};
    }
}

bool plim_slot_is_valid(const PlimSlot* slot, uint32_t channel_count)
{
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        if (slot->channels[channel].true_peak < slot->channels[channel].peak) {
            return false;
        }
    }
    // As bits, anything negative or not finite is above the limit too.
    return plim_slot_is_measured(slot) && slot->to_ms <= PLIM_SLOT_MS &&
           plim_float_bits(slot->power) <= plim_float_bits(max_power) &&
           slot->correlation_percent >= -100 && slot->correlation_percent <= 100;
}

bool plim_slot_words_are_valid(const uint16_t* words, uint32_t channel_count)
{
    uint32_t any = 0;
    for (uint32_t i = 0; i < PLIM_SLOT_WORDS(channel_count); ++i) {
        any |= words[i];
    }
    PlimSlot slot;
    plim_slot_unpack(words, channel_count, &slot);
    return any == 0 || plim_slot_is_valid(&slot, channel_count);
}
