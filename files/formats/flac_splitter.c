#include "files/formats/flac_splitter.h"

#include <string.h>

/// Twice the longest frame that there can be.
#define MAX_BYTES (5U << 20U)

#define STREAM_MARK_BYTES 8U

static bool follows(PlimFlacFrame frame, PlimFlacFrame earlier)
{
    return earlier.frames &&
           (frame.number == earlier.number + 1 || frame.number == earlier.number + earlier.frames);
}

/// The index of the first frame header that begins before `limit`, or else `limit`.
static size_t find_frame(PlimBytes bytes, size_t limit, PlimFlacFrame* frame)
{
    for (const uint8_t* at = bytes.data; (at = memchr(at, 0xFF, limit - (size_t)(at - bytes.data)));
         ++at) {
        const size_t index = (size_t)(at - bytes.data);
        if (index + 1 < bytes.size && (at[1] | 1U) == 0xF9 &&
            (*frame = plim_flac_header_parse_frame((PlimBytes){at, bytes.size - index})).frames) {
            return index;
        }
    }
    return limit;
}

/// The same for the header of another stream.
static size_t find_stream(PlimBytes bytes, size_t limit)
{
    const uint8_t* const mark = memmem(bytes.data, MIN(limit + STREAM_MARK_BYTES - 1, bytes.size),
                                       "fLaC\0\0\0\x22", STREAM_MARK_BYTES);
    return mark ? (size_t)(mark - bytes.data) : limit;
}

static void pass(PlimFlacSplitter* splitter, const uint8_t* data, size_t size, GByteArray* bytes)
{
    if (bytes->len < MAX_BYTES) {
        g_byte_array_append(bytes, data, (guint)size);
    }
    splitter->offset += size;
}

/// Returns how many samples the header adds.
static uint32_t take_header(PlimFlacSplitter* splitter, PlimFlacFrame frame)
{
    const bool is_in_turn = !splitter->latest.frames || follows(frame, splitter->latest);
    if (!is_in_turn && !follows(frame, splitter->stray)) {
        splitter->stray = frame;
        return 0;
    }
    const uint32_t frames = frame.frames + (is_in_turn ? 0 : splitter->stray.frames);
    splitter->has_skipped = splitter->has_skipped || !is_in_turn;
    splitter->latest = frame;
    splitter->stray = (PlimFlacFrame){0};
    return frames;
}

uint32_t plim_flac_splitter_take(PlimFlacSplitter* splitter, uint32_t least_frames,
                                 GByteArray* bytes)
{
    uint32_t frames = 0;
    while (!splitter->has_ended) {
        const size_t margin = PLIM_FLAC_LONGEST_FRAME_HEADER;
        const PlimBytes next = plim_source_peek(splitter->source, splitter->offset, 2 * margin);
        const bool is_last = next.size < 2 * margin;
        PlimFlacFrame frame = {0};
        const size_t before = find_frame(next, is_last ? next.size : next.size - margin, &frame);
        const size_t own = find_stream(next, before);
        pass(splitter, next.data, own, bytes);
        if (own < before || !frame.frames) {
            splitter->has_ended = own < before || is_last;
        } else if (bytes->len >= MAX_BYTES ||
                   (frames >= least_frames &&
                    (splitter->has_skipped || follows(frame, splitter->latest)))) {
            break;
        } else {
            frames += take_header(splitter, frame);
            pass(splitter, next.data + own, 1, bytes);
        }
    }
    return frames;
}
