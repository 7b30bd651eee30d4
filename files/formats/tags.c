#include "files/formats/tags.h"

#include <string.h>

#define LONG_ID3V1_BYTES 227U

/// A pipe may bring zeros for ever.
#define MAX_PIPED_ZEROS ((uint64_t)32 << 20U)

static uint64_t measure_id3v2(const uint8_t* header)
{
    uint32_t size = 0;
    for (size_t digit = 6; digit < 10; ++digit) {
        if (header[digit] & 0x80U) {
            return 0;
        }
        size = size << 7U | header[digit];
    }
    const bool has_footer = header[5] & 0x10U;
    return header[3] >= 2 && header[3] <= 4 ? size + (has_footer ? 20 : 10) : 0;
}

static uint64_t measure_ape(const uint8_t* header)
{
    const bool is_footer = !(header[23] & 0x20U);
    return 32 + (is_footer ? 0 : plim_bytes_number(header + 12, 4, false));
}

static uint64_t measure(PlimBytes bytes)
{
    uint8_t header[32] = {0};
    memcpy(header, bytes.data, MIN(bytes.size, sizeof header));
    if (memcmp(header, "ID3", 3) == 0) {
        return measure_id3v2(header);
    }
    if (memcmp(header, "APETAGEX", 8) == 0) {
        return measure_ape(header);
    }
    // A WavPack block with no samples holds only metadata, such as the MD5 at the end of a file.
    if (bytes.size >= sizeof header && memcmp(header, "wvpk", 4) == 0 &&
        plim_bytes_number(header + 20, 4, false) == 0) {
        return 8 + plim_bytes_number(header + 4, 4, false);
    }
    if (bytes.size >= LONG_ID3V1_BYTES + 3 && memcmp(header, "TAG+", 4) == 0 &&
        memcmp(bytes.data + LONG_ID3V1_BYTES, "TAG", 3) == 0) {
        return LONG_ID3V1_BYTES;
    }
    return memcmp(header, "TAG", 3) == 0 ? 128 : 0;
}

uint64_t plim_tags_measure(PlimSource* source, uint64_t offset)
{
    return measure(plim_source_peek(source, offset, LONG_ID3V1_BYTES + 3));
}

bool plim_tags_fill(PlimBytes bytes)
{
    for (uint64_t offset = 0, size = 0; offset < bytes.size; offset += size) {
        size = bytes.data[offset]
                   ? measure((PlimBytes){bytes.data + offset, bytes.size - (size_t)offset})
                   : 1;
        if (size == 0) {
            return false;
        }
    }
    return true;
}

static uint64_t skip_zeros(PlimSource* source, uint64_t offset)
{
    const uint64_t limit = plim_source_is_pipe(source) ? offset + MAX_PIPED_ZEROS : UINT64_MAX;
    while (offset < limit) {
        const PlimBytes bytes = plim_source_peek(source, offset, 1);
        size_t count = 0;
        while (count < bytes.size && bytes.data[count] == 0) {
            ++count;
        }
        offset += count;
        if (count == 0 || count < bytes.size) {
            break;
        }
    }
    return offset;
}

uint64_t plim_tags_skip(PlimSource* source, uint64_t offset)
{
    for (uint64_t size = 1; size > 0; offset += size) {
        offset = skip_zeros(source, offset);
        size = plim_tags_measure(source, offset);
    }
    return offset;
}

uint64_t plim_tags_find_last(PlimSource* source)
{
    uint64_t offset = plim_source_size(source);
    if (offset >= 128 && plim_source_has(source, offset - 128, "TAG")) {
        offset -= 128;
    }
    if (offset >= 32 && plim_source_has(source, offset - 32, "APETAGEX")) {
        const bool has_header = plim_source_number(source, offset - 9, 1, false) & 0x80U;
        const uint64_t size =
            plim_source_number(source, offset - 20, 4, false) + (has_header ? 32 : 0);
        offset -= size <= offset ? size : 0;
    }
    return offset;
}

bool plim_tags_is_end(PlimSource* source, uint64_t offset)
{
    const PlimBytes rest = plim_source_peek(source, offset, PLIM_TRAILER_BYTES);
    return rest.size == 0 ||
           (rest.size < PLIM_TRAILER_BYTES && !memmem(rest.data, rest.size, "OggS", 5));
}
