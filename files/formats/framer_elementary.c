#include "files/formats/framer.h"

#include "files/formats/frame_header.h"

#include <string.h>

/// What an MP3's first frame may tell of the others, in place of audio. Each is 0 if it does not.
typedef struct {
    bool is_there;
    uint64_t frame_count;
    uint64_t bytes;
    uint16_t crc;
} LengthTag;

typedef struct {
    PlimFramer framer;
    uint32_t kind;
    LengthTag tag;
    uint64_t frame_count; ///< Without the tag's
    uint64_t bytes;       ///< With the tag's
    bool has_met_junk;    ///< Between frames, where it may be what is left of one
    uint16_t crc;
    uint16_t crc_table[256];
} ElementaryFramer;

static LengthTag read_xing(const uint8_t* field, const uint8_t* end)
{
    enum {
        HAS_FRAMES = 1,
        HAS_BYTES = 2,
        HAS_INDEX = 4,
        HAS_QUALITY = 8,
        LAME_BYTES = 36
    };
    LengthTag tag = {.is_there = true};
    const uint32_t flags = field[7];
    size_t size = 8;
    if (flags & HAS_FRAMES) {
        tag.frame_count = plim_bytes_number(field + size, 4, true);
        size += 4;
    }
    if (flags & HAS_BYTES) {
        tag.bytes = plim_bytes_number(field + size, 4, true);
        size += 4;
    }
    size += (flags & HAS_INDEX ? 100U : 0U) + (flags & HAS_QUALITY ? 4U : 0U);
    if (size + LAME_BYTES <= (size_t)(end - field)) {
        tag.crc = (uint16_t)plim_bytes_number(field + size + LAME_BYTES - 4, 2, true);
    }
    return tag;
}

static LengthTag read_tag(const uint8_t* frame, const PlimFrameHeader* header)
{
    const uint8_t* const field = frame + header->tag_offset;
    if (header->tag_offset == 0 || header->size < header->tag_offset + 16) {
        return (LengthTag){0};
    }
    if (memcmp(field, "Xing", 4) == 0 || memcmp(field, "Info", 4) == 0) {
        return read_xing(field, frame + header->size);
    }
    if (header->size >= 54 && memcmp(frame + 36, "VBRI", 4) == 0) {
        return (LengthTag){true, plim_bytes_number(frame + 50, 4, true),
                           plim_bytes_number(frame + 46, 4, true), 0};
    }
    return (LengthTag){0};
}

/// Takes in a whole frame, unless it begins another stream.
static bool take_frame(ElementaryFramer* frames, const uint8_t* frame,
                       const PlimFrameHeader* header)
{
    const LengthTag tag = read_tag(frame, header);
    if (tag.is_there && frames->bytes) {
        return false;
    }
    frames->bytes += header->size;
    if (tag.is_there) {
        frames->tag = tag;
    } else if (frames->frame_count++ < frames->tag.frame_count && frames->tag.crc) {
        uint16_t crc = frames->crc;
        for (uint32_t i = 0; i < header->size; ++i) {
            crc = crc >> 8U ^ frames->crc_table[(crc ^ frame[i]) & 0xFFU];
        }
        frames->crc = crc;
    }
    return true;
}

static bool is_own_frame(const ElementaryFramer* frames, uint64_t offset)
{
    const PlimFrameHeader header = plim_frame_header_read(frames->framer.source, offset);
    return plim_frame_header_continues(&header, frames->kind);
}

/// Moves on to the next frame of this stream, or else to what follows the stream.
static bool pass_junk(ElementaryFramer* frames)
{
    PlimSource* const source = frames->framer.source;
    uint64_t* const offset = &frames->framer.offset;
    const PlimContainer next = plim_container_find(source, *offset);
    *offset = next.start;
    if (next.kind != PLIM_CONTAINER_OTHER && next.kind != PLIM_CONTAINER_LEGACY) {
        return is_own_frame(frames, *offset);
    }
    while (plim_frame_header_find_run(source, offset, UINT64_MAX, PLIM_SHORT_RUN)) {
        if (is_own_frame(frames, *offset)) {
            const PlimFrameHeader header = plim_frame_header_read(source, *offset);
            const PlimBytes frame = plim_source_peek(source, *offset, header.size);
            const bool is_inside =
                frame.size < header.size || !read_tag(frame.data, &header).is_there;
            frames->has_met_junk = frames->has_met_junk || is_inside;
            return true;
        }
        if (plim_frame_header_begins_run(source, *offset, PLIM_LONG_RUN)) {
            break;
        }
        ++*offset;
    }
    return false;
}

static bool has_lost_frames(const ElementaryFramer* frames)
{
    const LengthTag* const tag = &frames->tag;
    // Some encoders count the tag's own frame.
    const bool counts_itself = tag->bytes && frames->bytes >= tag->bytes;
    // Tools that change the gain leave a stale checksum, so it can clear a file but not blame one.
    const bool is_proven = tag->crc && frames->crc == tag->crc;
    return frames->frame_count + counts_itself < tag->frame_count ||
           (frames->has_met_junk && !is_proven);
}

static uint32_t next_frame(PlimFramer* framer)
{
    ElementaryFramer* const frames = (ElementaryFramer*)framer;
    bool is_cut_off = false;
    if (is_own_frame(frames, framer->offset) || pass_junk(frames)) {
        const PlimFrameHeader header = plim_frame_header_read(framer->source, framer->offset);
        const PlimBytes frame = plim_source_peek(framer->source, framer->offset, header.size);
        is_cut_off = frame.size < header.size;
        if (is_cut_off) {
            framer->offset += frame.size;
        } else if (take_frame(frames, frame.data, &header)) {
            return header.size;
        }
    }
    if (is_cut_off || has_lost_frames(frames)) {
        plim_warnings_add_damage(framer->warnings);
    }
    return 0;
}

PlimFramer* plim_framer_new_for_frames(PlimSource* source, uint64_t start, PlimWarnings* warnings)
{
    ElementaryFramer* const frames = g_new0(ElementaryFramer, 1);
    frames->framer = (PlimFramer){next_frame, source, warnings, start};
    frames->kind = plim_frame_header_read(source, start).kind;
    // The CRC-16 of x^16 + x^15 + x^2 + 1, lowest bit first.
    for (uint32_t byte = 0; byte < 256; ++byte) {
        uint32_t crc = byte;
        for (uint32_t bit = 0; bit < 8; ++bit) {
            crc = crc >> 1U ^ (crc & 1U ? 0xA001U : 0U);
        }
        frames->crc_table[byte] = (uint16_t)crc;
    }
    return &frames->framer;
}
