#include "plugin/timeline_format.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/// A timeline without bands is saved in format 1, so that it opens in any release.
#define SLOTS_VERSION 1U
#define BANDS_VERSION 2U

#define HEADER_BYTES 6U
#define CHECKSUM_BYTES 4U

/// A mask has a bit for "a gap comes first", and then one for each word that differs. In a slot's,
/// the next bit says that bands follow: no plugin has a channel count that would leave no room.
#define MASK_BYTES(word_count) (((word_count) + 8U) / 8U)
#define LONGEST_BYTES(word_count) (MASK_BYTES(word_count) + 7U + 3U * (word_count))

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

static void set_bit(uint8_t* mask, uint32_t bit)
{
    mask[bit / 8] |= (uint8_t)(1U << bit % 8);
}

static bool has_bit(const uint8_t* mask, uint32_t bit)
{
    return mask[bit / 8] & 1U << bit % 8;
}

static uint8_t* put_words(uint8_t* target, int64_t gap, const uint16_t* words, uint16_t* previous,
                          uint32_t word_count)
{
    uint8_t* const mask = target;
    memset(mask, 0, MASK_BYTES(word_count));
    target += MASK_BYTES(word_count);
    if (gap != 0) {
        set_bit(mask, 0);
        target = put_number(target, gap);
    }
    for (uint32_t i = 0; i < word_count; ++i) {
        if (words[i] != previous[i]) {
            set_bit(mask, i + 1);
            target = put_number(target, (int16_t)(uint16_t)(words[i] - previous[i]));
            previous[i] = words[i];
        }
    }
    return target;
}

/// Changes `words` from the previous ones to these, and returns the gap before them.
static int64_t get_words(Reader* reader, uint16_t* words, uint32_t word_count)
{
    const uint8_t* const mask = reader->next;
    if ((size_t)(reader->end - mask) < MASK_BYTES(word_count)) {
        reader->good = false;
        return 0;
    }
    reader->next += MASK_BYTES(word_count);
    const int64_t gap = has_bit(mask, 0) ? get_number(reader) : 0;
    for (uint32_t i = 0; i < word_count; ++i) {
        if (has_bit(mask, i + 1)) {
            words[i] = (uint16_t)(words[i] + get_number(reader));
        }
    }
    return gap;
}

/// What the next slot and the next bands are written against.
typedef struct {
    uint32_t channel_count;
    int64_t next_index;
    uint16_t slot[PLIM_MAX_SLOT_WORDS];
    uint16_t bands[PLIM_SECOND_WORDS];
} Previous;

static uint8_t* put_second(uint8_t* target, int64_t second, PlimStoredSecond* stored,
                           Previous* previous)
{
    const uint32_t word_count = PLIM_SLOT_WORDS(previous->channel_count);
    uint8_t* last_mask = NULL;
    for (int64_t i = 0; i < PLIM_SLOTS_PER_S; ++i) {
        const int64_t index = second * PLIM_SLOTS_PER_S + i;
        if (stored->slots[i][PLIM_WORD_COVERAGE]) {
            offset_true_peaks(stored->slots[i], previous->channel_count, -1);
            last_mask = target;
            target = put_words(target, index - previous->next_index, stored->slots[i],
                               previous->slot, word_count);
            previous->next_index = index + 1;
        }
    }
    if (last_mask && stored->bands[PLIM_SECOND_SLOTS]) {
        set_bit(last_mask, word_count + 1);
        target = put_words(target, 0, stored->bands, previous->bands, PLIM_SECOND_WORDS);
    }
    return target;
}

static size_t put_timeline(uint8_t* bytes, const PlimStore* store, PlimSpan seconds)
{
    Previous previous = {.channel_count = plim_store_channel_count(store)};
    uint8_t* target = bytes + HEADER_BYTES;
    for (int64_t second = seconds.first; second < seconds.end; ++second) {
        PlimStoredSecond stored;
        plim_store_snapshot_second(store, second, &stored);
        target = put_second(target, second, &stored, &previous);
    }
    memcpy(bytes, magic, sizeof(magic));
    bytes[4] = previous.bands[PLIM_SECOND_SLOTS] ? BANDS_VERSION : SLOTS_VERSION;
    bytes[5] = (uint8_t)previous.channel_count;
    const uint32_t crc = checksum(bytes, (size_t)(target - bytes));
    for (uint32_t i = 0; i < CHECKSUM_BYTES; ++i) {
        *target++ = (uint8_t)(crc >> 8 * i);
    }
    return (size_t)(target - bytes);
}

PlimFormatStatus plim_timeline_encode(const PlimStore* store, uint8_t** bytes, size_t* size)
{
    const size_t word_count = PLIM_SLOT_WORDS(plim_store_channel_count(store));
    const size_t longest_second =
        PLIM_SLOTS_PER_S * LONGEST_BYTES(word_count) + LONGEST_BYTES(PLIM_SECOND_WORDS);
    for (;;) {
        uint32_t generation = 0;
        const PlimSpan seconds = plim_span_seconds(plim_store_snapshot_span(store, &generation));
        *bytes = malloc(HEADER_BYTES + (size_t)(seconds.end - seconds.first) * longest_second +
                        CHECKSUM_BYTES);
        if (!*bytes) {
            return PLIM_FORMAT_NO_MEMORY;
        }
        *size = put_timeline(*bytes, store, seconds);
        // After a reset in between, the bytes would be a mix of two measurements.
        uint32_t generation_now = 0;
        plim_store_snapshot_span(store, &generation_now);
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
    if (bytes[4] > BANDS_VERSION) {
        return PLIM_FORMAT_NEWER;
    }
    uint32_t crc = 0;
    for (uint32_t i = 0; i < CHECKSUM_BYTES; ++i) {
        crc |= (uint32_t)bytes[size - CHECKSUM_BYTES + i] << 8 * i;
    }
    if (bytes[4] < SLOTS_VERSION || crc != checksum(bytes, size - CHECKSUM_BYTES)) {
        return PLIM_FORMAT_DAMAGED;
    }
    return bytes[5] == channel_count || size == HEADER_BYTES + CHECKSUM_BYTES
               ? PLIM_FORMAT_OK
               : PLIM_FORMAT_OTHER_CHANNELS;
}

typedef struct {
    Reader reader;
    PlimStore* store; ///< Null to check alone
    Previous previous;
    PlimSpan span;
    uint16_t slot_bits; ///< Those read so far of the last slot's second
} Decoder;

static bool take_slot(Decoder* decoder)
{
    Previous* const previous = &decoder->previous;
    const uint32_t channel_count = previous->channel_count;
    const int64_t index = previous->next_index + get_words(&decoder->reader, previous->slot,
                                                           PLIM_SLOT_WORDS(channel_count));
    const bool in_order = plim_span_is_empty(decoder->span) || index >= previous->next_index;
    const bool same_second = plim_second_of(index) == plim_second_of(previous->next_index - 1);
    decoder->slot_bits = (same_second ? decoder->slot_bits : 0) | plim_second_bit(index);
    decoder->span = plim_span_join(decoder->span, (PlimSpan){index, index + 1});
    previous->next_index = index + 1;
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    memcpy(words, previous->slot, sizeof(words));
    offset_true_peaks(words, channel_count, 1);
    if (!decoder->reader.good || !in_order || !plim_span_fits_store(decoder->span) ||
        !words[PLIM_WORD_COVERAGE] || !plim_slot_words_are_valid(words, channel_count)) {
        return false;
    }
    if (decoder->store) {
        PlimSlot slot;
        plim_slot_unpack(words, channel_count, &slot);
        plim_store_write(decoder->store, index, &slot);
    }
    return true;
}

static bool take_bands(Decoder* decoder)
{
    uint16_t* const words = decoder->previous.bands;
    const int64_t gap = get_words(&decoder->reader, words, PLIM_SECOND_WORDS);
    if (!decoder->reader.good || gap != 0 || !plim_second_words_are_valid(words) ||
        (words[PLIM_SECOND_SLOTS] & ~decoder->slot_bits) != 0) {
        return false;
    }
    if (decoder->store) {
        plim_store_write_second(decoder->store, plim_second_of(decoder->span.end - 1), words);
    }
    return true;
}

PlimFormatStatus plim_timeline_decode(const uint8_t* bytes, size_t size, uint32_t channel_count,
                                      PlimStore* store)
{
    const PlimFormatStatus status = check_envelope(bytes, size, channel_count);
    if (status != PLIM_FORMAT_OK) {
        return status;
    }
    Decoder decoder = {
        .reader = {bytes + HEADER_BYTES, bytes + size - CHECKSUM_BYTES, true},
        .store = store,
        .previous.channel_count = channel_count,
    };
    while (decoder.reader.next < decoder.reader.end) {
        const uint8_t* const mask = decoder.reader.next;
        if (!take_slot(&decoder)) {
            return PLIM_FORMAT_DAMAGED;
        }
        if (bytes[4] >= BANDS_VERSION && has_bit(mask, PLIM_SLOT_WORDS(channel_count) + 1) &&
            !take_bands(&decoder)) {
            return PLIM_FORMAT_DAMAGED;
        }
    }
    return plim_span_is_empty(decoder.span) ? PLIM_FORMAT_EMPTY : PLIM_FORMAT_OK;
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
