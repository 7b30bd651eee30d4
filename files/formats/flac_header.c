#include "files/formats/flac_header.h"

#include "files/base/speakers.h"

#include <string.h>

#define MAX_BLOCKS 4096U
#define LAST_BLOCK 0x80U

static void read_comments(PlimSource* source, uint64_t offset, uint64_t end, PlimFlacHeader* header)
{
    static const char key[] = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=";
    const uint64_t vendor_bytes = plim_source_number(source, offset, 4, false);
    for (offset += 8 + vendor_bytes; offset < end && !header->has_mask;) {
        const uint64_t size = plim_source_number(source, offset, 4, false);
        char text[sizeof key + 16] = {0};
        plim_source_read(source, offset + 4, text, (size_t)MIN(size, sizeof text - 1));
        if (g_ascii_strncasecmp(text, key, sizeof key - 1) == 0) {
            const uint64_t mask = g_ascii_strtoull(text + sizeof key - 1, NULL, 16);
            plim_speakers_add_mask(&header->layout, (uint32_t)mask);
            header->has_mask = true;
        }
        offset += 4 + size;
    }
}

static void read_stream_info(PlimSource* source, uint64_t body, PlimFlacHeader* header)
{
    uint8_t* const info = header->streaminfo + 8;
    memcpy(header->streaminfo, "fLaC\x80\0\0\x22", 8);
    plim_source_read(source, body, info, PLIM_FLAC_STREAMINFO_BYTES - 8);
    const uint64_t fields = plim_bytes_number(info + 10, 8, true);
    header->rate_hz = (uint32_t)(fields >> 44U);
    header->channel_count = (uint32_t)(fields >> 41U & 7U) + 1;
    header->bits = (uint32_t)(fields >> 36U & 31U) + 1;
    header->frames = fields & ((UINT64_C(1) << 36U) - 1);
    // A decoder would stop at the stated length, which may be too short.
    info[13] &= 0xF0U;
    memset(info + 14, 0, 4);
}

bool plim_flac_header_read(PlimSource* source, uint64_t start, PlimFlacHeader* header)
{
    enum {
        STREAM_INFO = 0,
        COMMENTS = 4
    };
    *header = (PlimFlacHeader){0};
    uint64_t offset = start + 4;
    uint64_t type = 0;
    for (uint32_t i = 0; i < MAX_BLOCKS && !(type & LAST_BLOCK); ++i) {
        if (plim_source_peek(source, offset, 4).size < 4) {
            return false;
        }
        type = plim_source_number(source, offset, 1, true);
        const uint64_t end = offset + 4 + plim_source_number(source, offset + 1, 3, true);
        if (type % LAST_BLOCK == STREAM_INFO && !header->bits) {
            read_stream_info(source, offset + 4, header);
        } else if (type % LAST_BLOCK == COMMENTS) {
            read_comments(source, offset + 4, end, header);
        }
        offset = end;
    }
    header->audio_offset = offset;
    return header->bits && plim_source_peek(source, offset - 1, 1).size;
}

/// The CRC-8 of x^8 + x^2 + x + 1, which is 0 over a whole header.
static uint32_t find_crc(const uint8_t* bytes, size_t size)
{
    uint32_t crc = 0;
    for (size_t i = 0; i < size; ++i) {
        crc ^= bytes[i];
        for (uint32_t bit = 0; bit < 8; ++bit) {
            crc = crc << 1U ^ (crc & 0x80U ? 0x107U : 0U);
        }
    }
    return crc;
}

/// Reads a number that is coded as UTF-8 codes a character, and returns its length or 0.
static size_t read_number(const uint8_t* bytes, uint64_t* number)
{
    uint32_t ones = 0;
    while (ones < 8 && (bytes[0] & 0x80U >> ones)) {
        ++ones;
    }
    if (ones == 1 || ones == 8) {
        return 0;
    }
    *number = bytes[0] & 0x7FU >> ones;
    for (uint32_t i = 1; i < ones; ++i) {
        if (bytes[i] >> 6U != 2) {
            return 0;
        }
        *number = *number << 6U | (bytes[i] & 0x3FU);
    }
    return MAX(ones, 1U);
}

PlimFlacFrame plim_flac_header_parse_frame(PlimBytes bytes)
{
    static const uint16_t lengths[16] = {0,   192, 576,  1152, 2304, 4608, 0,     0,
                                         256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    static const uint8_t rate_bytes[16] = {[12] = 1, [13] = 2, [14] = 2};
    PlimFlacFrame frame = {0};
    if (bytes.size < 6 || bytes.data[0] != 0xFF || (bytes.data[1] | 1U) != 0xF9) {
        return frame;
    }
    uint8_t header[PLIM_FLAC_LONGEST_FRAME_HEADER] = {0};
    memcpy(header, bytes.data, MIN(bytes.size, sizeof header));
    const uint32_t length_code = header[2] >> 4U;
    const size_t number_bytes = read_number(header + 4, &frame.number);
    const size_t length_bytes = length_code == 6 || length_code == 7 ? length_code - 5 : 0;
    const size_t size = 4 + number_bytes + length_bytes + rate_bytes[header[2] & 15U] + 1;
    if (number_bytes && size <= bytes.size && find_crc(header, size) == 0) {
        frame.frames =
            length_bytes
                ? (uint32_t)plim_bytes_number(header + 4 + number_bytes, length_bytes, true) + 1
                : lengths[length_code];
    }
    return frame;
}
