#include "plugin/timeline_format.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define FORMAT_VERSION 1U
#define HEADER_BYTES 6U
#define CHECKSUM_BYTES 4U

/// A slot's mask has a bit for "a gap comes first", and then one for each word that differs.
#define MASK_BYTES(word_count) (((word_count) + 8U) / 8U)

static const uint8_t magic[4] = {'P', 'L', 'T', 'L'};

typedef struct {
    const uint8_t* next;
    const uint8_t* end;
    bool good;
} Reader;

/// CRC-32 as in zlib and PNG.
static uint32_t checksum(const uint8_t* bytes, size_t size)
{
    uint32_t table[256];
    for (uint32_t i = 0; i < 256; ++i) {
        table[i] = i;
        for (uint32_t bit = 0; bit < 8; ++bit) {
            table[i] = table[i] >> 1U ^ ((table[i] & 1U) ? 0xEDB88320U : 0U);
        }
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; ++i) {
        crc = crc >> 8U ^ table[(uint8_t)(crc ^ bytes[i])];
    }
    return ~crc;
}

/// Seven bits to a byte, lowest first, with the sign in the lowest bit.
static uint8_t* put_number(uint8_t* target, int64_t number)
{
    uint64_t bits = number < 0 ? ~((uint64_t)number << 1U) : (uint64_t)number << 1U;
    for (; bits >= 0x80U; bits >>= 7U) {
        *target++ = (uint8_t)(bits | 0x80U);
    }
    *target++ = (uint8_t)bits;
    return target;
}

/// Reads at most seven bytes, which hold any slot number.
static int64_t get_number(Reader* reader)
{
    uint64_t bits = 0;
    for (uint32_t shift = 0; shift < 49 && reader->next < reader->end; shift += 7) {
        const uint8_t byte = *reader->next++;
        bits |= (uint64_t)(byte & 0x7FU) << shift;
        if (byte < 0x80U) {
            return (bits & 1U) ? -(int64_t)(bits >> 1U) - 1 : (int64_t)(bits >> 1U);
        }
    }
    reader->good = false;
    return 0;
}

/// A true peak is stored as its distance from the sample peak, which changes less.
static void offset_true_peaks(uint16_t* words, uint32_t channel_count, int32_t sign)
{
    for (uint32_t i = 0; i < channel_count; ++i) {
        words[PLIM_WORD_TRUE_PEAK(i)] =
            (uint16_t)(words[PLIM_WORD_TRUE_PEAK(i)] + sign * words[PLIM_WORD_PEAK(i)]);
    }
}

static uint8_t* put_slot(uint8_t* target, int64_t gap, const uint16_t* words, uint16_t* previous,
                         uint32_t word_count)
{
    uint8_t* const mask = target;
    memset(mask, 0, MASK_BYTES(word_count));
    target += MASK_BYTES(word_count);
    if (gap != 0) {
        mask[0] = 1;
        target = put_number(target, gap);
    }
    for (uint32_t i = 0; i < word_count; ++i) {
        if (words[i] != previous[i]) {
            mask[(i + 1) / 8] |= (uint8_t)(1U << (i + 1) % 8);
            target = put_number(target, (int16_t)(uint16_t)(words[i] - previous[i]));
            previous[i] = words[i];
        }
    }
    return target;
}

/// Changes `words` from the previous slot's to this one's, and returns the gap before it.
static int64_t get_slot(Reader* reader, uint16_t* words, uint32_t word_count)
{
    const uint8_t* const mask = reader->next;
    if ((size_t)(reader->end - mask) < MASK_BYTES(word_count)) {
        reader->good = false;
        return 0;
    }
    reader->next += MASK_BYTES(word_count);
    const int64_t gap = (mask[0] & 1U) ? get_number(reader) : 0;
    for (uint32_t i = 0; i < word_count; ++i) {
        if (mask[(i + 1) / 8] & 1U << (i + 1) % 8) {
            words[i] = (uint16_t)(words[i] + get_number(reader));
        }
    }
    return gap;
}

static size_t put_timeline(uint8_t* bytes, const PlimStore* store, PlimSpan span)
{
    const uint32_t channel_count = plim_store_channel_count(store);
    memcpy(bytes, magic, sizeof(magic));
    bytes[4] = FORMAT_VERSION;
    bytes[5] = (uint8_t)channel_count;
    uint8_t* target = bytes + HEADER_BYTES;
    uint16_t previous[PLIM_MAX_SLOT_WORDS] = {0};
    int64_t expected = 0;
    for (int64_t index = span.first; index < span.end; ++index) {
        uint16_t words[PLIM_MAX_SLOT_WORDS];
        plim_store_share_words(store, index, words);
        if (words[PLIM_WORD_COVER]) {
            offset_true_peaks(words, channel_count, -1);
            target =
                put_slot(target, index - expected, words, previous, PLIM_SLOT_WORDS(channel_count));
            expected = index + 1;
        }
    }
    const uint32_t crc = checksum(bytes, (size_t)(target - bytes));
    for (uint32_t i = 0; i < CHECKSUM_BYTES; ++i) {
        *target++ = (uint8_t)(crc >> 8 * i);
    }
    return (size_t)(target - bytes);
}

PlimFormatStatus plim_timeline_encode(const PlimStore* store, uint8_t** bytes, size_t* size)
{
    const size_t word_count = PLIM_SLOT_WORDS(plim_store_channel_count(store));
    const size_t longest_slot = MASK_BYTES(word_count) + 7 + 3 * word_count;
    for (;;) {
        uint32_t generation = 0;
        const PlimSpan span = plim_store_share_span(store, &generation);
        *bytes =
            malloc(HEADER_BYTES + (size_t)(span.end - span.first) * longest_slot + CHECKSUM_BYTES);
        if (!*bytes) {
            return PLIM_FORMAT_NO_MEMORY;
        }
        *size = put_timeline(*bytes, store, span);
        // After a reset in between, the bytes would be a mix of two measurements.
        uint32_t generation_now = 0;
        plim_store_share_span(store, &generation_now);
        if (generation_now == generation) {
            return PLIM_FORMAT_OK;
        }
        free(*bytes);
    }
}

static PlimFormatStatus check_envelope(const uint8_t* bytes, size_t size, uint32_t channel_count)
{
    if (size < HEADER_BYTES + CHECKSUM_BYTES || memcmp(bytes, magic, sizeof(magic)) != 0) {
        return PLIM_FORMAT_DAMAGED;
    }
    if (bytes[4] > FORMAT_VERSION) {
        return PLIM_FORMAT_NEWER;
    }
    uint32_t crc = 0;
    for (uint32_t i = 0; i < CHECKSUM_BYTES; ++i) {
        crc |= (uint32_t)bytes[size - CHECKSUM_BYTES + i] << 8 * i;
    }
    if (bytes[4] != FORMAT_VERSION || crc != checksum(bytes, size - CHECKSUM_BYTES)) {
        return PLIM_FORMAT_DAMAGED;
    }
    return bytes[5] == channel_count || size == HEADER_BYTES + CHECKSUM_BYTES
               ? PLIM_FORMAT_OK
               : PLIM_FORMAT_OTHER_CHANNELS;
}

PlimFormatStatus plim_timeline_decode(const uint8_t* bytes, size_t size, uint32_t channel_count,
                                      PlimStore* store)
{
    const PlimFormatStatus status = check_envelope(bytes, size, channel_count);
    if (status != PLIM_FORMAT_OK) {
        return status;
    }
    Reader reader = {bytes + HEADER_BYTES, bytes + size - CHECKSUM_BYTES, true};
    uint16_t stored[PLIM_MAX_SLOT_WORDS] = {0};
    for (PlimSpan span = {0, 0}; reader.next < reader.end;) {
        const int64_t index = span.end + get_slot(&reader, stored, PLIM_SLOT_WORDS(channel_count));
        const bool in_order = plim_span_is_empty(span) || index >= span.end;
        span = plim_span_join(span, (PlimSpan){index, index + 1});
        uint16_t words[PLIM_MAX_SLOT_WORDS];
        memcpy(words, stored, sizeof(words));
        offset_true_peaks(words, channel_count, 1);
        if (!reader.good || !in_order || !plim_span_fits_store(span) || !words[PLIM_WORD_COVER] ||
            !plim_slot_words_are_valid(words, channel_count)) {
            return PLIM_FORMAT_DAMAGED;
        }
        if (store) {
            PlimSlot slot;
            plim_slot_unpack(words, channel_count, &slot);
            plim_store_write(store, index, &slot);
        }
    }
    return size == HEADER_BYTES + CHECKSUM_BYTES ? PLIM_FORMAT_EMPTY : PLIM_FORMAT_OK;
}

const char* plim_format_status_text(PlimFormatStatus status)
{
    static const char* const texts[] = {
        [PLIM_FORMAT_OK] = "all is well",
        [PLIM_FORMAT_EMPTY] = "it is empty",
        [PLIM_FORMAT_NO_MEMORY] = "there is not enough memory",
        [PLIM_FORMAT_DAMAGED] = "it is damaged",
        [PLIM_FORMAT_NEWER] = "it was saved by a newer version of Plimsoll",
        [PLIM_FORMAT_OTHER_CHANNELS] = "it was measured with another number of channels",
    };
    return texts[status];
}
