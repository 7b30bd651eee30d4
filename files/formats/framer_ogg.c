#include "files/formats/framer.h"

#include <ogg/ogg.h>

#include <string.h>

#define HEADER_BYTES 27U
#define LONGEST_PAGE (HEADER_BYTES + 255U + 255U * 255U)
#define MAX_STREAMS 64U

typedef struct {
    int serial;
    uint32_t next_page;
    bool has_ended;
} Stream;

typedef struct {
    PlimFramer framer;
    Stream streams[MAX_STREAMS];
    uint32_t stream_count;
    uint32_t ended_count;
    bool is_past_first_pages;
    ogg_page page; ///< It points into `bytes`
    uint8_t bytes[LONGEST_PAGE];
} OggFramer;

/// Whether a whole page with the right checksum is at the framer's offset.
static bool read_page(OggFramer* ogg)
{
    const PlimFramer* const framer = &ogg->framer;
    PlimBytes bytes = plim_source_peek(framer->source, framer->offset, HEADER_BYTES + 255);
    if (bytes.size < HEADER_BYTES || memcmp(bytes.data, "OggS", 5) != 0) {
        return false;
    }
    const size_t header = HEADER_BYTES + bytes.data[HEADER_BYTES - 1];
    size_t size = header;
    for (size_t i = HEADER_BYTES; i < MIN(header, bytes.size); ++i) {
        size += bytes.data[i];
    }
    bytes = plim_source_peek(framer->source, framer->offset, size);
    if (bytes.size < size) {
        return false;
    }
    memcpy(ogg->bytes, bytes.data, size);
    ogg->page = (ogg_page){ogg->bytes, (long)header, ogg->bytes + header, (long)(size - header)};
    ogg_page_checksum_set(&ogg->page);
    return memcmp(ogg->bytes, bytes.data, HEADER_BYTES) == 0;
}

static bool find_page(OggFramer* ogg)
{
    PlimFramer* const framer = &ogg->framer;
    while (!read_page(ogg)) {
        const PlimBytes bytes = plim_source_peek(framer->source, framer->offset, HEADER_BYTES);
        if (bytes.size < HEADER_BYTES) {
            framer->offset += bytes.size;
            return false;
        }
        const uint8_t* const next = memchr(bytes.data + 1, 'O', bytes.size - 1);
        framer->offset += next ? (size_t)(next - bytes.data) : bytes.size;
    }
    return true;
}

/// The stream of the page, or null if it belongs to none of this link's.
static Stream* find_stream(OggFramer* ogg)
{
    const int serial = ogg_page_serialno(&ogg->page);
    if (ogg_page_bos(&ogg->page) && ogg->stream_count < MAX_STREAMS) {
        ogg->streams[ogg->stream_count++] =
            (Stream){serial, (uint32_t)ogg_page_pageno(&ogg->page), false};
    }
    ogg->is_past_first_pages = !ogg_page_bos(&ogg->page);
    for (uint32_t i = 0; i < ogg->stream_count; ++i) {
        if (ogg->streams[i].serial == serial && !ogg->streams[i].has_ended) {
            return &ogg->streams[i];
        }
    }
    return NULL;
}

/// Pages are numbered and a stream's last one is marked, so no loss goes unseen.
static uint32_t next_page(PlimFramer* framer)
{
    OggFramer* const ogg = (OggFramer*)framer;
    if (ogg->is_past_first_pages && ogg->stream_count && ogg->ended_count == ogg->stream_count) {
        return 0;
    }
    while (find_page(ogg) && !(ogg_page_bos(&ogg->page) && ogg->is_past_first_pages)) {
        const uint32_t size = (uint32_t)(ogg->page.header_len + ogg->page.body_len);
        const uint32_t number = (uint32_t)ogg_page_pageno(&ogg->page);
        Stream* const stream = find_stream(ogg);
        if (!stream || number != stream->next_page) {
            plim_warnings_add_damage(framer->warnings);
        }
        if (stream) {
            stream->next_page = number + 1;
            stream->has_ended = ogg_page_eos(&ogg->page);
            ogg->ended_count += stream->has_ended;
            return size;
        }
        framer->offset += size;
    }
    plim_warnings_add_damage(framer->warnings);
    return 0;
}

PlimFramer* plim_framer_new_for_ogg(PlimSource* source, uint64_t start, PlimWarnings* warnings)
{
    OggFramer* const ogg = g_new0(OggFramer, 1);
    ogg->framer = (PlimFramer){next_page, source, warnings, start};
    return &ogg->framer;
}
