#include "files/formats/frame_header.h"

#include "files/formats/tags.h"

#define HEADER_BYTES 7U

/// The kinds of AC-3 have these upper bits, and the last is for a frame that adds to another.
#define AC3_KIND 0x30000U
#define SUBSTREAM_KIND 0x3FFFFU

/// ISO/IEC 11172-3 and 13818-3. `bytes` begin with the sync word.
static PlimFrameHeader parse_mpeg(const uint8_t* bytes)
{
    static const uint16_t kbits_per_s[2][3][15] = {
        {
            {0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
            {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
            {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
        },
        {
            {0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
            {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
            {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
        },
    };
    static const uint32_t rates_hz[] = {44100, 48000, 32000};
    static const char* const names[] = {"MP1", "MP2", "MP3"};
    const uint32_t version = bytes[1] >> 3U & 3U;
    const uint32_t layer = 4U - (bytes[1] >> 1U & 3U);
    const uint32_t bit_rate = bytes[2] >> 4U;
    const uint32_t rate = bytes[2] >> 2U & 3U;
    if (version == 1 || layer == 4 || bit_rate == 0 || bit_rate == 15 || rate == 3) {
        return (PlimFrameHeader){0};
    }
    const bool is_first_version = version == 3;
    const bool is_mono = bytes[3] >> 6U == 3;
    const uint32_t rate_hz = rates_hz[rate] / (is_first_version ? 1 : 4 - version);
    const uint32_t slot_bytes = layer == 1 ? 4 : 1;
    const uint32_t long_frames = layer == 3 && !is_first_version ? 576 : 1152;
    const uint32_t slots = (layer == 1 ? 384 : long_frames) / slot_bytes * 125U *
                           kbits_per_s[is_first_version][layer - 1][bit_rate] / rate_hz;
    static const uint8_t side_bytes[2][2] = {{17, 9}, {32, 17}};
    return (PlimFrameHeader){
        .size = (slots + (bytes[2] >> 1U & 1U)) * slot_bytes,
        .kind = 0x10000U | (bytes[1] & 0x1EU) << 8U | (is_mono ? 4U : 0U) | rate,
        .tag_offset = layer == 3 ? 4U + side_bytes[is_first_version][is_mono] : 0,
        .name = names[layer - 1],
    };
}

/// ISO/IEC 13818-7.
static PlimFrameHeader parse_adts(const uint8_t* bytes)
{
    const uint32_t rate = bytes[2] >> 2U & 15U;
    const uint32_t kind = (uint32_t)plim_bytes_number(bytes + 2, 2, true) & 0xFDC0U;
    const uint32_t size = (uint32_t)plim_bytes_number(bytes + 3, 3, true) >> 5U & 0x1FFFU;
    return (PlimFrameHeader){rate < 13 && size > 7 ? size : 0, 0x20000U | kind, 0, "ADTS", "aac"};
}

/// ATSC A/52. One stream may hold frames of both AC-3 and its enhanced form.
static PlimFrameHeader parse_ac3(const uint8_t* bytes)
{
    static const uint16_t kbits_per_s[] = {32,  40,  48,  56,  64,  80,  96,  112, 128, 160,
                                           192, 224, 256, 320, 384, 448, 512, 576, 640};
    static const uint32_t rates_hz[] = {48000, 44100, 32000};
    const uint32_t version = bytes[5] >> 3U;
    const uint32_t rate = bytes[4] >> 6U;
    const uint32_t code = bytes[4] & 63U;
    if (version > 10 && version <= 16) {
        const uint32_t words = 1 + ((uint32_t)plim_bytes_number(bytes + 2, 2, true) & 0x7FFU);
        const bool is_substream = bytes[2] >> 6U == 1 || (bytes[2] & 0x38U);
        const uint32_t kind =
            is_substream ? SUBSTREAM_KIND : AC3_KIND | (code >> 1U & 7U) << 2U | rate;
        return (PlimFrameHeader){words > 3 ? 2 * words : 0, kind, 0, "E-AC-3", "eac3"};
    }
    if (version > 10 || rate == 3 || code / 2 >= G_N_ELEMENTS(kbits_per_s)) {
        return (PlimFrameHeader){0};
    }
    const uint32_t words =
        kbits_per_s[code / 2] * 96000U / rates_hz[rate] + (rate == 1 && code % 2);
    return (PlimFrameHeader){2 * words, AC3_KIND | (uint32_t)(bytes[6] >> 5U) << 2U | rate, 0,
                             "AC-3", "ac3"};
}

static PlimFrameHeader parse(const uint8_t* bytes)
{
    if (bytes[0] == 0xFF && (bytes[1] & 0xF6U) == 0xF0) {
        return parse_adts(bytes);
    }
    if (bytes[0] == 0xFF && bytes[1] >= 0xE0) {
        return parse_mpeg(bytes);
    }
    return bytes[0] == 0x0B && bytes[1] == 0x77 ? parse_ac3(bytes) : (PlimFrameHeader){0};
}

PlimFrameHeader plim_frame_header_read(PlimSource* source, uint64_t offset)
{
    const PlimBytes bytes = plim_source_peek(source, offset, HEADER_BYTES);
    return bytes.size >= HEADER_BYTES ? parse(bytes.data) : (PlimFrameHeader){0};
}

bool plim_frame_header_continues(const PlimFrameHeader* header, uint32_t kind)
{
    return header->size &&
           (header->kind == kind || (header->kind == SUBSTREAM_KIND && kind >= AC3_KIND));
}

static bool is_just_the_end(PlimSource* source, uint64_t offset)
{
    return plim_source_peek(source, offset - 1, 2).size == 1;
}

bool plim_frame_header_begins_run(PlimSource* source, uint64_t offset, uint32_t length)
{
    const PlimFrameHeader first = plim_frame_header_read(source, offset);
    offset += first.size;
    for (uint32_t count = 1; first.size && count < length; ++count) {
        const PlimFrameHeader next = plim_frame_header_read(source, offset);
        if (!plim_frame_header_continues(&next, first.kind)) {
            return length <= PLIM_SHORT_RUN &&
                   (is_just_the_end(source, offset) || plim_tags_measure(source, offset));
        }
        offset += next.size;
    }
    return first.size > 0;
}

bool plim_frame_header_find_run(PlimSource* source, uint64_t* offset, uint64_t limit,
                                uint32_t length)
{
    while (*offset < limit) {
        const PlimBytes bytes = plim_source_peek(source, *offset, HEADER_BYTES);
        if (bytes.size < HEADER_BYTES) {
            *offset += bytes.size;
            return false;
        }
        const size_t count = (size_t)MIN(bytes.size - HEADER_BYTES + 1, limit - *offset);
        size_t skipped = 0;
        while (skipped < count && parse(bytes.data + skipped).size == 0) {
            ++skipped;
        }
        *offset += skipped;
        if (skipped < count) {
            if (plim_frame_header_begins_run(source, *offset, length)) {
                return true;
            }
            ++*offset;
        }
    }
    return false;
}
