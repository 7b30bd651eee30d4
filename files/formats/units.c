#include "files/formats/units.h"

#include "files/formats/boxes.h"
#include "files/formats/tags.h"

static uint64_t big(const PlimExtent* extent, uint64_t at, size_t size)
{
    return plim_source_number(extent->source, extent->end + at, size, true);
}

static uint64_t little(const PlimExtent* extent, uint64_t at, size_t size)
{
    return plim_source_number(extent->source, extent->end + at, size, false);
}

static bool has(const PlimExtent* extent, uint64_t at, const char* text)
{
    return plim_source_has(extent->source, extent->end + at, text);
}

static bool is_first(const PlimExtent* extent)
{
    return extent->end == extent->start;
}

static uint64_t measure_boxes(PlimExtent* extent)
{
    return is_first(extent) ? plim_boxes_end(extent->source, extent->start) - extent->start : 0;
}

/// The length of an EBML number from its first byte (RFC 8794), or 0 if it is not valid.
static uint32_t vint_bytes(uint64_t first_byte)
{
    return first_byte ? 9 - g_bit_storage(first_byte) : 0;
}

/// A live stream does not state the size of its segment, and perhaps not of its clusters. Then
/// their children are the units.
static uint64_t measure_matroska(PlimExtent* extent)
{
    enum {
        HEADER = 0x1A45DFA3,
        SEGMENT = 0x18538067,
        VOID = 0xEC
    };
    const uint32_t id_bytes = vint_bytes(big(extent, 0, 1));
    const uint32_t size_bytes = vint_bytes(big(extent, id_bytes, 1));
    if (id_bytes == 0 || id_bytes > 4 || size_bytes == 0) {
        return 0;
    }
    const uint64_t id = big(extent, 0, id_bytes);
    const bool is_child = id_bytes == 4 || (id_bytes == 1 && id != 0xFF) || id == 0x5854;
    const bool is_expected = id == SEGMENT || id == VOID || (extent->is_open_ended && is_child);
    if (id == HEADER ? !is_first(extent) : !is_expected) {
        return 0;
    }
    const uint64_t unknown = (UINT64_C(1) << (7 * size_bytes)) - 1;
    const uint64_t size = big(extent, id_bytes, size_bytes) & unknown;
    if (id == SEGMENT) {
        extent->is_open_ended = size == unknown || size == 0;
    }
    return id_bytes + size_bytes + (size == unknown ? 0 : size);
}

/// The size of ASF's packets, which the File Properties object in the header holds.
static uint32_t find_asf_packet_bytes(const PlimExtent* extent)
{
    const uint64_t header_bytes = MIN(little(extent, 16, 8), PLIM_HUGE_BYTES);
    for (uint64_t at = 30, size = 0; at < header_bytes; at += size) {
        size = little(extent, at + 16, 8);
        if (has(extent, at, "\xA1\xDC\xAB\x8C")) {
            return (uint32_t)little(extent, at + 92, 4);
        }
        if (size < 24 || size > header_bytes) {
            break;
        }
    }
    return 0;
}

static uint64_t measure_asf(PlimExtent* extent)
{
    enum {
        EMPTY_DATA_BYTES = 50,
        ERROR_CORRECTION = 0x82,
        PROPERTY_FLAGS = 0x5D
    };
    // The first four bytes of their GUIDs tell the objects apart.
    static const char* const indices[] = {"\x90\x08", "\xD3\x29\xE2\xD6", "\xF8\x03\xB1\xFE",
                                          "\xD0\x3F\xB7\x3C"};
    const uint64_t size = little(extent, 16, 8);
    if (is_first(extent)) {
        extent->packet_bytes = find_asf_packet_bytes(extent);
        return size;
    }
    if (has(extent, 0, "\x36\x26\xB2\x75")) {
        extent->is_open_ended = size <= EMPTY_DATA_BYTES || size >= PLIM_HUGE_BYTES;
        return extent->is_open_ended ? EMPTY_DATA_BYTES : size;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(indices); ++i) {
        if (has(extent, 0, indices[i])) {
            return size;
        }
    }
    // A packet may begin without error correction.
    const bool is_packet =
        big(extent, 0, 1) == ERROR_CORRECTION || big(extent, 1, 1) == PROPERTY_FLAGS;
    if (extent->is_open_ended && is_packet) {
        return extent->packet_bytes;
    }
    // FFmpeg ends a stream with this marker.
    return has(extent, 0, "$E") ? 12 : 0;
}

/// An AVI that was written to a pipe states no size for its lists. Then their chunks are the units.
static uint64_t measure_avi(PlimExtent* extent)
{
    const bool is_riff = has(extent, 0, "RIFF");
    const uint64_t size = little(extent, 4, 4);
    const bool is_chunk = has(extent, 0, "LIST") || has(extent, 0, "JUNK") ||
                          has(extent, 0, "idx1") || has(extent, 0, "ix") ||
                          g_ascii_isdigit(big(extent, 0, 1));
    if (is_riff ? !is_first(extent) && !has(extent, 8, "AVIX") : !is_chunk) {
        return 0;
    }
    if ((is_riff || has(extent, 0, "LIST")) && (size == 0 || size == UINT32_MAX)) {
        extent->is_open_ended = true;
        return 12;
    }
    const uint64_t end = extent->end + 8 + size;
    return 8 + size + (size % 2 && !plim_source_ends_by(extent->source, end));
}

static uint64_t measure_flv(PlimExtent* extent)
{
    // A tag has 11 bytes before its body. It and the file's header have four after them.
    extent->is_open_ended = true;
    if (is_first(extent)) {
        return big(extent, 5, 4) + 4;
    }
    const uint64_t type = big(extent, 0, 1) & 0xDFU;
    const bool is_tag = type == 8 || type == 9 || type == 15 || type == 18;
    return is_tag ? 11 + big(extent, 1, 3) + 4 : 0;
}

/// Blu-ray puts four bytes of time before each packet of 188, and DVB may put 16 of parity after.
static uint64_t measure_transport_stream(PlimExtent* extent)
{
    static const uint32_t sizes[] = {188, 192, 204};
    extent->is_open_ended = true;
    for (size_t i = 0; !extent->packet_bytes && i < G_N_ELEMENTS(sizes); ++i) {
        const uint64_t sync = sizes[i] == 192 ? 4 : 0;
        if (has(extent, sync, "G") && has(extent, sync + sizes[i], "G") &&
            has(extent, sync + UINT64_C(2) * sizes[i], "G")) {
            extent->packet_bytes = sizes[i];
        }
    }
    return has(extent, extent->packet_bytes == 192 ? 4 : 0, "G") ? extent->packet_bytes : 0;
}

static uint64_t measure_program_stream(PlimExtent* extent)
{
    enum {
        END_CODE = 0x1B9,
        PACK_HEADER = 0x1BA,
        LAST_STREAM = 0x1FF
    };
    extent->is_open_ended = true;
    const uint64_t code = big(extent, 0, 4);
    if (code <= 1) {
        // A Video CD fills its sectors with zeros.
        return plim_source_ends_by(extent->source, extent->end) ? 0 : 1;
    }
    if (code == PACK_HEADER) {
        const bool is_mpeg_2 = big(extent, 4, 1) >> 6U == 1;
        return is_mpeg_2 ? 14 + (big(extent, 13, 1) & 7U) : 12;
    }
    if (code == END_CODE) {
        return 4;
    }
    return code > PACK_HEADER && code <= LAST_STREAM ? 6 + big(extent, 4, 2) : 0;
}

/// Keys, lengths and values (SMPTE 377). A finished file's header says where its footer is.
static uint64_t measure_mxf(PlimExtent* extent)
{
    const bool is_header = has(extent, 4, "\x02\x05\x01\x01\x0D\x01\x02\x01\x01\x02");
    const uint64_t first_byte = big(extent, 16, 1);
    const uint64_t length_bytes = first_byte & 0x80U ? first_byte & 0x7FU : 0;
    if (!has(extent, 0, "\x06\x0E\x2B\x34") || length_bytes > 8 ||
        (is_header && !is_first(extent))) {
        return 0;
    }
    const uint64_t value = 17 + length_bytes;
    if (is_header) {
        const uint64_t footer = big(extent, value + 24, 8);
        extent->is_open_ended = footer == 0;
        if (footer) {
            return footer;
        }
    }
    return value + MIN(length_bytes ? big(extent, 17, length_bytes) : first_byte, PLIM_HUGE_BYTES);
}

/// Blocks are numbered by their first sample, so another file begins where that is 0 again.
static uint64_t measure_wavpack(PlimExtent* extent)
{
    const uint32_t initial_block = 0x800;
    const bool begins_file = little(extent, 16, 4) == 0 && (little(extent, 24, 4) & initial_block);
    const bool has_samples = little(extent, 20, 4) > 0;
    return has(extent, 0, "wvpk") && has_samples && (is_first(extent) || !begins_file)
               ? 8 + little(extent, 4, 4)
               : 0;
}

/// Bare frames state no size for the whole. A stream that begins inside a frame is not walked.
static uint64_t count_frame(PlimExtent* extent, uint64_t size)
{
    extent->is_open_ended = extent->is_open_ended || size > 0;
    return size;
}

/// Core frames and extension substreams (ETSI TS 102 114), which may be padded with zeros.
static uint64_t measure_dts(PlimExtent* extent)
{
    if (has(extent, 0, "\x7F\xFE\x80\x01")) {
        return count_frame(extent, (big(extent, 5, 3) >> 4U & 0x3FFFU) + 1);
    }
    if (has(extent, 0, "\x64\x58\x20\x25")) {
        const uint64_t bits = big(extent, 5, 5);
        const bool is_wide = bits >> 37U & 1U;
        return count_frame(extent, (is_wide ? bits >> 5U & 0xFFFFFU : bits >> 13U & 0xFFFFU) + 1);
    }
    return big(extent, 0, 1) == 0 && !plim_source_ends_by(extent->source, extent->end);
}

/// AAC in LATM: 11 bits of sync, and 13 of length.
static uint64_t measure_loas(PlimExtent* extent)
{
    const uint64_t header = big(extent, 0, 3);
    return count_frame(extent, header >> 13U == 0x2B7 ? 3 + (header & 0x1FFFU) : 0);
}

/// TrueHD and MLP. Each access unit states its length in words, but only some have a sync word.
static uint64_t measure_mlp(PlimExtent* extent)
{
    const bool is_unit = is_first(extent) ? has(extent, 4, "\xF8\x72\x6F")
                                          : plim_tags_measure(extent->source, extent->end) == 0;
    return count_frame(extent, is_unit ? 2 * (big(extent, 0, 2) & 0xFFFU) : 0);
}

/// Musepack 8 has packets with a key of two capitals and a size in digits of 7 bits. SE is the
/// last.
static uint64_t measure_musepack(PlimExtent* extent)
{
    if (is_first(extent)) {
        return count_frame(extent, 4);
    }
    if (!extent->is_open_ended || !g_ascii_isupper(big(extent, 0, 1)) ||
        !g_ascii_isupper(big(extent, 1, 1))) {
        // A stream that stops before its last packet is cut off.
        return extent->is_open_ended && plim_source_size(extent->source) == extent->end;
    }
    extent->is_open_ended = !has(extent, 0, "SE");
    uint64_t size = 0;
    for (uint64_t at = 2, digit = 0x80; at < 10 && (digit & 0x80U); ++at) {
        digit = big(extent, at, 1);
        size = size << 7U | (digit & 0x7FU);
    }
    return size;
}

/// DV comes in sequences of 150 blocks of 80 bytes, each led by a header block.
static uint64_t measure_dv(PlimExtent* extent)
{
    return count_frame(extent, big(extent, 0, 1) >> 4U == 1 ? 150 * 80 : 0);
}

static uint64_t measure_dsf(PlimExtent* extent)
{
    // The tag that may come last is left to be skipped like any other.
    const uint64_t tag_offset = little(extent, 20, 8);
    const uint64_t size = tag_offset ? tag_offset : little(extent, 12, 8);
    return is_first(extent) ? size : 0;
}

/// DSDIFF has 64 bits for its size, and other IFF files have 32.
static uint64_t measure_iff(PlimExtent* extent)
{
    const size_t size_bytes = has(extent, 0, "FRM8") ? 8 : 4;
    return is_first(extent) ? 4 + size_bytes + MIN(big(extent, 4, size_bytes), PLIM_HUGE_BYTES) : 0;
}

/// WTV's header counts the file's sectors.
static uint64_t measure_wtv(PlimExtent* extent)
{
    return is_first(extent) ? little(extent, 0x5C, 4) * 4096 : 0;
}

PlimMeasureUnit plim_units_find(const char* demuxer)
{
    static const struct {
        const char* demuxer;
        PlimMeasureUnit measure_unit;
    } formats[] = {
        {"asf", measure_asf},
        {"avi", measure_avi},
        {"dsf", measure_dsf},
        {"dts", measure_dts},
        {"dv", measure_dv},
        {"flv", measure_flv},
        {"iff", measure_iff},
        {"loas", measure_loas},
        {"matroska", measure_matroska},
        {"mlp", measure_mlp},
        {"mov", measure_boxes},
        {"mpc8", measure_musepack},
        {"mpeg", measure_program_stream},
        {"mpegts", measure_transport_stream},
        {"mxf", measure_mxf},
        {"truehd", measure_mlp},
        {"wtv", measure_wtv},
        {"wv", measure_wavpack},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        if (g_strcmp0(demuxer, formats[i].demuxer) == 0) {
            return formats[i].measure_unit;
        }
    }
    return NULL;
}
