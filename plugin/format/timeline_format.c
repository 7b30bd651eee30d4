#include "plugin/format/timeline_format.h"

#include "plugin/format/saved_words.h"
#include "plugin/format/word_coding.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/// A timeline without bands is saved in format 1, so that it opens in any release.
#define SLOTS_VERSION 1U
#define BANDS_VERSION 2U
#define TRACK_VERSION 3U

#define HEADER_BYTES 6U
#define CHECKSUM_BYTES 4U

static const uint8_t magic[4] = {'P', 'L', 'T', 'L'};

static const PlimRowShape bands_shape = {PLIM_SAVED_SECOND_WORDS, 0};

/// A slot's flag says that the bands of its second follow. In format 1 that bit was padding, which
/// the masks of 1, 2, 6 and 8 channels all have.
static PlimRowShape slot_shape(PlimStoreShape shape)
{
    return shape.is_track ? (PlimRowShape){PLIM_SAVED_TRACK_WORDS, 0}
                          : (PlimRowShape){PLIM_SAVED_SLOT_WORDS(shape.channel_count), 1};
}

/// What the next slot and the next bands are written against.
typedef struct {
    PlimStoreShape shape;
    int64_t next_index;
    uint16_t slot[PLIM_MAX_SAVED_SLOT_WORDS];
    uint16_t bands[PLIM_SAVED_SECOND_WORDS];
} Previous;

static uint8_t* put_second(uint8_t* target, int64_t second, const PlimStoredSecond* stored,
                           Previous* previous)
{
    int64_t end = PLIM_SLOTS_PER_S;
    while (end > 0 && !plim_slot_is_measured(&stored->slots[end - 1])) {
        --end;
    }
    const bool has_bands = end > 0 && stored->bands[PLIM_SECOND_SLOTS];
    for (int64_t i = 0; i < end; ++i) {
        if (plim_slot_is_measured(&stored->slots[i])) {
            const int64_t index = second * PLIM_SLOTS_PER_S + i;
            const PlimRowHead head = {index - previous->next_index, has_bands && i == end - 1};
            uint16_t words[PLIM_MAX_SAVED_SLOT_WORDS];
            if (previous->shape.is_track) {
                plim_saved_track_write(&stored->slots[i], &stored->slot_bands[i],
                                       previous->shape.channel_count, words);
            } else {
                plim_saved_slot_write(&stored->slots[i], previous->shape.channel_count, words);
            }
            target =
                plim_row_write(target, slot_shape(previous->shape), head, words, previous->slot);
            previous->next_index = index + 1;
        }
    }
    if (!has_bands) {
        return target;
    }
    return plim_row_write(target, bands_shape, (PlimRowHead){0, false}, stored->bands,
                          previous->bands);
}

static size_t put_timeline(uint8_t* bytes, const PlimStore* store, PlimSpan seconds)
{
    Previous previous = {.shape = plim_store_shape(store)};
    uint8_t* target = bytes + HEADER_BYTES;
    for (int64_t second = seconds.first; second < seconds.end; ++second) {
        PlimStoredSecond stored;
        plim_store_snapshot_second(store, second, &stored);
        target = put_second(target, second, &stored, &previous);
    }
    memcpy(bytes, magic, sizeof(magic));
    const uint8_t meter_version = previous.bands[PLIM_SECOND_SLOTS] ? BANDS_VERSION : SLOTS_VERSION;
    bytes[4] = previous.shape.is_track ? TRACK_VERSION : meter_version;
    bytes[5] = (uint8_t)previous.shape.channel_count;
    const uint32_t crc = plim_crc32(bytes, (size_t)(target - bytes));
    for (uint32_t i = 0; i < CHECKSUM_BYTES; ++i) {
        *target++ = (uint8_t)(crc >> 8 * i);
    }
    return (size_t)(target - bytes);
}

PlimFormatStatus plim_timeline_encode(const PlimStore* store, uint8_t** bytes, size_t* size)
{
    const size_t longest_second =
        PLIM_SLOTS_PER_S * plim_row_longest_bytes(slot_shape(plim_store_shape(store))) +
        plim_row_longest_bytes(bands_shape);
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

static PlimFormatStatus check_envelope(const uint8_t* bytes, size_t size, PlimStoreShape shape)
{
    if (size < HEADER_BYTES + CHECKSUM_BYTES || memcmp(bytes, magic, sizeof(magic)) != 0) {
        return PLIM_FORMAT_DAMAGED;
    }
    if (bytes[4] > TRACK_VERSION) {
        return PLIM_FORMAT_NEWER;
    }
    uint32_t crc = 0;
    for (uint32_t i = 0; i < CHECKSUM_BYTES; ++i) {
        crc |= (uint32_t)bytes[size - CHECKSUM_BYTES + i] << 8 * i;
    }
    if (bytes[4] < SLOTS_VERSION || crc != plim_crc32(bytes, size - CHECKSUM_BYTES)) {
        return PLIM_FORMAT_DAMAGED;
    }
    if (size == HEADER_BYTES + CHECKSUM_BYTES) {
        return PLIM_FORMAT_EMPTY;
    }
    if ((bytes[4] == TRACK_VERSION) != shape.is_track) {
        return PLIM_FORMAT_OTHER_PLUGIN;
    }
    return bytes[5] == shape.channel_count ? PLIM_FORMAT_OK : PLIM_FORMAT_OTHER_CHANNELS;
}

typedef struct {
    PlimRowReader reader;
    uint8_t version;
    PlimStore* store; ///< Null to check alone
    Previous previous;
    PlimSpan span;
    uint16_t slot_bits; ///< Those read so far of the last slot's second
} Decoder;

static bool take_bands(Decoder* decoder)
{
    uint16_t* const words = decoder->previous.bands;
    const int64_t gap = plim_row_read(&decoder->reader, bands_shape, words).gap;
    if (!decoder->reader.good || gap != 0 || !plim_second_words_are_valid(words) ||
        (words[PLIM_SECOND_SLOTS] & ~decoder->slot_bits) != 0) {
        return false;
    }
    if (decoder->store) {
        plim_store_write_second(decoder->store, plim_second_of(decoder->span.end - 1), words);
    }
    return true;
}

/// Checks the words that were just read, and stores them if there is a store.
static bool store_slot(Decoder* decoder, int64_t index)
{
    const Previous* const row = &decoder->previous;
    PlimSlot slot;
    PlimSlotBands bands;
    const bool valid =
        row->shape.is_track
            ? plim_saved_track_read(row->slot, row->shape.channel_count, &slot, &bands)
            : plim_saved_slot_read(row->slot, row->shape.channel_count, &slot);
    if (valid && decoder->store) {
        plim_store_write(decoder->store, index, &slot);
        if (row->shape.is_track) {
            plim_store_write_slot_bands(decoder->store, index, &bands);
        }
    }
    return valid;
}

/// Takes a slot, and any bands that follow it.
static bool take_slot(Decoder* decoder)
{
    Previous* const previous = &decoder->previous;
    const PlimRowHead head =
        plim_row_read(&decoder->reader, slot_shape(previous->shape), previous->slot);
    const int64_t index = previous->next_index + head.gap;
    const bool in_order = plim_span_is_empty(decoder->span) || head.gap >= 0;
    const bool same_second = plim_second_of(index) == plim_second_of(previous->next_index - 1);
    decoder->slot_bits = (same_second ? decoder->slot_bits : 0) | plim_second_bit(index);
    decoder->span = plim_span_join(decoder->span, (PlimSpan){index, index + 1});
    previous->next_index = index + 1;
    if (!decoder->reader.good || !in_order || !plim_span_fits_store(decoder->span) ||
        decoder->span.end - decoder->span.first > previous->shape.span_slots ||
        !store_slot(decoder, index)) {
        return false;
    }
    return !head.flag || decoder->version < BANDS_VERSION || take_bands(decoder);
}

PlimFormatStatus plim_timeline_decode(const uint8_t* bytes, size_t size, PlimStoreShape shape,
                                      PlimStore* store)
{
    const PlimFormatStatus status = check_envelope(bytes, size, shape);
    if (status != PLIM_FORMAT_OK) {
        return status;
    }
    Decoder decoder = {
        .reader = {bytes + HEADER_BYTES, bytes + size - CHECKSUM_BYTES, true},
        .version = bytes[4],
        .store = store,
        .previous.shape = shape,
    };
    while (decoder.reader.next < decoder.reader.end) {
        if (!take_slot(&decoder)) {
            return PLIM_FORMAT_DAMAGED;
        }
    }
    return PLIM_FORMAT_OK;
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
        [PLIM_FORMAT_OTHER_PLUGIN] = "a Track and a meter cannot open each other's",
    };
    return texts[status];
}
