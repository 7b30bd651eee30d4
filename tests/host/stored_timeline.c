#include "tests/host/stored_timeline.h"

#include <lv2/atom/atom.h>

#include <string.h>

typedef struct {
    uint32_t count;
    uint16_t values[MAX(PLIM_MAX_SLOT_WORDS, PLIM_STORED_BAND_WORDS)];
} Words;

static Words words_of(const PlimSlot* slot, uint32_t channel_count)
{
    uint32_t power_bits = 0;
    memcpy(&power_bits, &slot->power, sizeof(power_bits));
    Words words = {
        6,
        {
            (uint16_t)power_bits,
            (uint16_t)(power_bits >> 16U),
            slot->max_momentary,
            slot->max_short_term,
            (uint16_t)(slot->from_ms + 128 * slot->unsettled + 256 * slot->to_ms),
            (uint16_t)((uint8_t)slot->correlation_percent + 256 * slot->gain_reduction),
        },
    };
    for (uint32_t i = 0; i < channel_count; ++i) {
        const PlimSlotChannel* const channel = &slot->channels[i];
        words.values[words.count++] = channel->peak;
        words.values[words.count++] = (uint16_t)(channel->true_peak - channel->peak);
        words.values[words.count++] = channel->overs;
    }
    return words;
}

static void append_byte(GByteArray* chunk, uint8_t byte)
{
    g_byte_array_append(chunk, &byte, 1);
}

static void append_number(GByteArray* chunk, int64_t number)
{
    uint64_t rest = (uint64_t)(number < 0 ? -2 * number - 1 : 2 * number);
    for (; rest >= 128; rest /= 128) {
        append_byte(chunk, (uint8_t)(128 + rest % 128));
    }
    append_byte(chunk, (uint8_t)rest);
}

/// Sets every bit of the mask, which the format allows.
static void append_words(GByteArray* chunk, int64_t gap, const Words* words, const Words* previous,
                         bool bands_follow)
{
    const uint32_t bit_count = words->count + 1 + bands_follow;
    for (uint32_t bit = 0; bit < bit_count; bit += 8) {
        append_byte(chunk, (uint8_t)((1U << MIN(bit_count - bit, 8U)) - 1U));
    }
    append_number(chunk, gap);
    for (uint32_t i = 0; i < words->count; ++i) {
        append_number(chunk, (int16_t)(uint16_t)(words->values[i] - previous->values[i]));
    }
}

void plim_stored_timeline_seal(GByteArray* chunk)
{
    uint32_t crc = UINT32_MAX;
    for (size_t bit = 0; bit < (size_t)chunk->len * 8; ++bit) {
        const bool is_odd = (crc ^ (uint32_t)chunk->data[bit / 8] >> bit % 8) & 1U;
        crc = crc >> 1U ^ (is_odd ? 0xEDB88320U : 0U);
    }
    crc = GUINT32_TO_LE(~crc);
    g_byte_array_append(chunk, (const uint8_t*)&crc, PLIM_CHECKSUM_BYTES);
}

LV2_State_Status plim_host_restore_slots(PlimHost* host, const PlimStoredSlot* slots, size_t count)
{
    const uint32_t channel_count = plim_host_channel_count(host);
    const uint8_t header[] = {'P', 'L', 'T', 'L', 1, (uint8_t)channel_count};
    g_autoptr(GByteArray) chunk = g_byte_array_new();
    g_byte_array_append(chunk, header, sizeof(header));
    Words previous = {0};
    Words previous_bands = {0};
    for (size_t i = 0; i < count; ++i) {
        const Words words = words_of(&slots[i].slot, channel_count);
        append_words(chunk, slots[i].index - (i ? slots[i - 1].index + 1 : 0), &words, &previous,
                     slots[i].bands != NULL);
        previous = words;
        if (slots[i].bands) {
            Words bands = {.count = PLIM_STORED_BAND_WORDS};
            memcpy(bands.values, slots[i].bands, bands.count * sizeof(uint16_t));
            append_words(chunk, 0, &bands, &previous_bands, false);
            previous_bands = bands;
            chunk->data[4] = 2;
        }
    }
    plim_stored_timeline_seal(chunk);

    const PlimProperty property = {
        plim_urid("urn:plimsoll:state:timeline"),
        plim_urid(LV2_ATOM__Chunk),
        LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE,
        chunk->len,
        chunk->data,
    };
    g_autoptr(GArray) properties = g_array_new(FALSE, FALSE, sizeof(PlimProperty));
    g_array_append_val(properties, property);
    return plim_host_restore_properties(host, properties);
}
