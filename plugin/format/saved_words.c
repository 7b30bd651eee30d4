#include "plugin/format/saved_words.h"

#include <assert.h>

// A second's bands are saved in the words that a store keeps them in. To change those, convert
// here.
static_assert(PLIM_SECOND_WORDS == PLIM_SAVED_SECOND_WORDS && PLIM_SECOND_SLOTS == 0 &&
                  PLIM_SECOND_MS == 1 && PLIM_SECOND_BAND(1) == 5,
              "the bands' words are those of format 2");
static_assert(PLIM_SAVED_TRACK_WORDS == 6 + PLIM_BAND_COUNT &&
                  PLIM_SAVED_TRACK_WORDS <= PLIM_MAX_SAVED_SLOT_WORDS,
              "a Track's words are those of format 3");

#define UNSETTLED_BIT 0x80U

static uint16_t join_bytes(uint32_t low, uint32_t high)
{
    return (uint16_t)(low | high << 8U);
}

static uint16_t coverage_word(const PlimSlot* slot)
{
    return join_bytes(slot->from_ms | (slot->unsettled ? UNSETTLED_BIT : 0U), slot->to_ms);
}

/// Sets a slot's power and coverage, and the rest to zero.
static void begin_slot(const uint16_t* power_words, uint16_t coverage, PlimSlot* slot)
{
    *slot = (PlimSlot){
        .power = plim_words_power(power_words[0], power_words[1]),
        .from_ms = (uint8_t)(coverage & (UNSETTLED_BIT - 1U)),
        .unsettled = coverage & UNSETTLED_BIT,
        .to_ms = (uint8_t)(coverage >> 8U),
    };
}

void plim_saved_slot_write(const PlimSlot* slot, uint32_t channel_count, uint16_t* words)
{
    *words++ = (uint16_t)plim_float_bits(slot->power);
    *words++ = (uint16_t)(plim_float_bits(slot->power) >> 16U);
    *words++ = slot->max_momentary;
    *words++ = slot->max_short_term;
    *words++ = coverage_word(slot);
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
    begin_slot(words, words[4], slot);
    slot->max_momentary = words[2];
    slot->max_short_term = words[3];
    slot->correlation_percent = (int8_t)(uint8_t)words[5];
    slot->gain_reduction = (uint8_t)(words[5] >> 8U);
    for (uint32_t i = 0; i < channel_count; ++i) {
        const uint16_t* const channel = words + PLIM_SAVED_SLOT_WORDS(i);
        slot->channels[i] =
            (PlimSlotChannel){channel[0], (uint16_t)(channel[0] + channel[1]), channel[2]};
    }
    return plim_slot_is_valid(slot, channel_count);
}

void plim_saved_track_write(const PlimSlot* slot, const PlimSlotBands* bands,
                            uint32_t channel_count, uint16_t* words)
{
    *words++ = (uint16_t)plim_float_bits(slot->power);
    *words++ = (uint16_t)(plim_float_bits(slot->power) >> 16U);
    *words++ = coverage_word(slot);
    *words++ = slot->channels[0].peak;
    *words++ = channel_count > 1 ? slot->channels[1].peak : 0;
    *words++ = bands->range;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        *words++ = bands->codes[band];
    }
}

bool plim_saved_track_read(const uint16_t* words, uint32_t channel_count, PlimSlot* slot,
                           PlimSlotBands* bands)
{
    begin_slot(words, words[2], slot);
    slot->channels[0] = (PlimSlotChannel){words[3], words[3], 0};
    slot->channels[1] = (PlimSlotChannel){words[4], words[4], 0};
    bands->range = (uint8_t)words[5];
    bool valid = words[5] <= PLIM_MAX_BAND_RANGE && (channel_count > 1 || words[4] == 0);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        bands->codes[band] = (uint8_t)words[6 + band];
        valid &= words[6 + band] <= (plim_slot_bands_are_known(bands) ? UINT8_MAX : 0);
    }
    return valid && plim_slot_is_valid(slot, channel_count);
}
