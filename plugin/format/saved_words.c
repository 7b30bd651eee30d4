#include "plugin/format/saved_words.h"

#include <assert.h>

// A second's bands are saved in the words that a store keeps them in. To change those, convert
// here.
static_assert(PLIM_SECOND_WORDS == PLIM_SAVED_SECOND_WORDS && PLIM_SECOND_SLOTS == 0 &&
                  PLIM_SECOND_MS == 1 && PLIM_SECOND_BAND(1) == 5,
              "the bands' words are those of format 2");

#define UNSETTLED_BIT 0x80U

static uint16_t join_bytes(uint32_t low, uint32_t high)
{
    return (uint16_t)(low | high << 8U);
}

void plim_saved_slot_write(const PlimSlot* slot, uint32_t channel_count, uint16_t* words)
{
    *words++ = (uint16_t)plim_float_bits(slot->power);
    *words++ = (uint16_t)(plim_float_bits(slot->power) >> 16U);
    *words++ = slot->max_momentary;
    *words++ = slot->max_short_term;
    *words++ = join_bytes(slot->from_ms | (slot->unsettled ? UNSETTLED_BIT : 0U), slot->to_ms);
    *words++ = join_bytes((uint8_t)slot->correlation_percent, slot->gain_reduction);
    for (uint32_t i = 0; i < channel_count; ++i) {
        // The true peak's distance from the sample peak changes less than its level does.
        const PlimSlotChannel* const channel = &slot->channels[i];
        *words++ = channel->peak;
        *words++ = (uint16_t)(channel->true_peak - channel->peak);
        *words++ = channel->overs;
    }
}

bool plim_saved_slot_read(const uint16_t* words, uint32_t channel_count, PlimSlot* slot)
{
    *slot = (PlimSlot){
        .power = plim_words_power(words[0], words[1]),
        .max_momentary = words[2],
        .max_short_term = words[3],
        .from_ms = (uint8_t)(words[4] & (UNSETTLED_BIT - 1U)),
        .unsettled = words[4] & UNSETTLED_BIT,
        .to_ms = (uint8_t)(words[4] >> 8U),
        .correlation_percent = (int8_t)(uint8_t)words[5],
        .gain_reduction = (uint8_t)(words[5] >> 8U),
    };
    for (uint32_t i = 0; i < channel_count; ++i) {
        const uint16_t* const channel = words + PLIM_SAVED_SLOT_WORDS(i);
        slot->channels[i] =
            (PlimSlotChannel){channel[0], (uint16_t)(channel[0] + channel[1]), channel[2]};
    }
    return plim_slot_is_valid(slot, channel_count);
}
