#include "files/formats/container.h"

#include "files/formats/chunks.h"

#include <string.h>

/// Bounds on the search through a file that is not what it seems.
#define MOST_BLOCKS 1024U
#define MOST_PADDING_BYTES 4096U

/// Less than this after the audio is taken for padding or a tag.
#define TRAILER_BYTES 16384U

#define OGG_HEADER_BYTES 27U
#define OGG_LAST_PAGE 4U

static uint64_t skip_id3_tags(PlimSource* source)
{
    uint64_t offset = 0;
    for (uint32_t i = 0; i < MOST_BLOCKS && plim_source_has(source, offset, "ID3"); ++i) {
        uint8_t header[10] = {0};
        plim_source_read(source, offset, header, sizeof header);
        uint32_t size = 0;
        for (size_t digit = 6; digit < sizeof header; ++digit) {
            size = size << 7U | (header[digit] & 0x7FU);
        }
        const bool has_footer = header[5] & 0x10U;
        offset += size + (has_footer ? 2 : 1) * sizeof header;
    }
    const uint64_t limit = offset ? offset + MOST_PADDING_BYTES : 0;
    while (offset < limit && plim_source_number(source, offset, 1, true) == 0) {
        ++offset;
    }
    return offset;
}

static void read_flac_comments(PlimSource* source, uint64_t offset, PlimContainer* container)
{
    static const char key[] = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=";
    offset += 4 + plim_source_number(source, offset, 4, false);
    const uint64_t count = plim_source_number(source, offset, 4, false);
    offset += 4;
    for (uint32_t i = 0; i < MIN(count, MOST_BLOCKS); ++i) {
        const uint64_t size = plim_source_number(source, offset, 4, false);
        char text[sizeof key + 16] = {0};
        plim_source_read(source, offset + 4, text, (size_t)MIN(size, sizeof text - 1));
        if (g_ascii_strncasecmp(text, key, sizeof key - 1) == 0) {
            const uint64_t mask = g_ascii_strtoull(text + sizeof key - 1, NULL, 16);
            plim_speakers_add_mask(&container->layout, (uint32_t)mask);
            container->order = PLIM_ORDER_NONE;
            return;
        }
        offset += 4 + size;
    }
}

static void read_flac(PlimSource* source, PlimContainer* container)
{
    enum {
        COMMENT_BLOCK = 4,
        LAST_BLOCK = 0x80
    };
    container->kind = PLIM_CONTAINER_FLAC;
    container->order = PLIM_ORDER_FLAC;
    uint64_t offset = container->start + 4;
    uint64_t type = 0;
    for (uint32_t i = 0; i < MOST_BLOCKS && !(type & LAST_BLOCK); ++i) {
        type = plim_source_number(source, offset, 1, true);
        if (type % LAST_BLOCK == COMMENT_BLOCK) {
            read_flac_comments(source, offset + 4, container);
        }
        offset += 4 + plim_source_number(source, offset + 1, 3, true);
    }
}

static void read_ogg(PlimSource* source, PlimContainer* container)
{
    const uint64_t lacing = container->start + OGG_HEADER_BYTES;
    const uint64_t packet = lacing + plim_source_number(source, lacing - 1, 1, true);
    // Opus has Vorbis's order only in its mapping families 0 and 1.
    const bool is_unordered = plim_source_has(source, packet, "OpusHead") &&
                              plim_source_number(source, packet + 18, 1, true) > 1;
    container->kind = PLIM_CONTAINER_OGG;
    container->order = is_unordered ? PLIM_ORDER_NONE : PLIM_ORDER_VORBIS;
}

static bool has_mpeg_frame(PlimSource* source, uint64_t offset)
{
    // AAC has the same eleven bits of sync, but layer 0.
    const uint64_t header = plim_source_number(source, offset, 2, true);
    return header >> 5U == 0x7FFU && (header & 0x6U) != 0;
}

PlimContainer plim_container_probe(PlimSource* source)
{
    PlimContainer container = {.start = skip_id3_tags(source)};
    if (plim_source_has(source, container.start, "fLaC")) {
        read_flac(source, &container);
    } else if (plim_source_has(source, container.start, "OggS")) {
        read_ogg(source, &container);
    } else if (has_mpeg_frame(source, container.start)) {
        container.kind = PLIM_CONTAINER_MPEG;
    } else {
        plim_chunks_read(source, &container);
    }
    return container;
}

/// The length of the Ogg page at `page`, or more than `size` if it is not all there.
static size_t measure_ogg_page(const uint8_t* page, size_t size)
{
    const size_t header = OGG_HEADER_BYTES + (size < OGG_HEADER_BYTES ? 0U : page[26]);
    size_t length = header;
    for (size_t i = OGG_HEADER_BYTES; i < MIN(header, size); ++i) {
        length += page[i];
    }
    return length;
}

/// A whole stream ends with a page marked as the last, which the decoder has just read.
static PlimEnding find_ogg_ending(PlimSource* source, uint64_t offset)
{
    const size_t span = PLIM_SOURCE_PAST_BYTES;
    g_autofree uint8_t* bytes = g_malloc(span);
    const size_t size = plim_source_read(source, offset - MIN(offset, span / 2), bytes, span);
    const uint8_t* const end = bytes + size;
    PlimEnding ending = PLIM_ENDING_CUT_OFF;
    for (const uint8_t* page = bytes; (page = memmem(page, (size_t)(end - page), "OggS", 5));) {
        if (ending == PLIM_ENDING_WHOLE) {
            return PLIM_ENDING_MORE;
        }
        const size_t length = measure_ogg_page(page, (size_t)(end - page));
        if (length > (size_t)(end - page)) {
            break;
        }
        ending = (page[5] & OGG_LAST_PAGE) ? PLIM_ENDING_WHOLE : PLIM_ENDING_CUT_OFF;
        page += length;
    }
    return ending;
}

static PlimEnding find_trailer(PlimSource* source, uint64_t offset)
{
    char bytes[TRAILER_BYTES];
    const bool is_more = plim_source_read(source, offset, bytes, sizeof bytes) == sizeof bytes &&
                         !memmem(bytes, sizeof bytes, "APETAGEX", 8);
    return is_more ? PLIM_ENDING_MORE : PLIM_ENDING_WHOLE;
}

static PlimEnding find_chunks_ending(const PlimContainer* container, PlimSource* source)
{
    if (container->data_bytes == PLIM_UNKNOWN_BYTES) {
        return PLIM_ENDING_WHOLE;
    }
    const uint64_t data_end = container->data_offset + container->data_bytes;
    if (plim_source_size(source) < data_end) {
        return PLIM_ENDING_CUT_OFF;
    }
    const uint64_t end = MAX(container->end, data_end);
    return plim_source_has(source, end, "ID3") ? PLIM_ENDING_WHOLE : find_trailer(source, end);
}

PlimEnding plim_container_ending(const PlimContainer* container, PlimSource* source,
                                 uint64_t offset)
{
    switch (container->kind) {
    case PLIM_CONTAINER_CHUNKS:
        return find_chunks_ending(container, source);
    case PLIM_CONTAINER_OGG:
        return find_ogg_ending(source, offset);
    case PLIM_CONTAINER_FLAC:
    case PLIM_CONTAINER_MPEG:
        return find_trailer(source, offset);
    default:
        return PLIM_ENDING_WHOLE;
    }
}
