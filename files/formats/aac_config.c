#include "files/formats/aac_config.h"

typedef struct {
    PlimBytes bytes;
    size_t position; ///< In bits
} BitReader;

/// Bits past the end count as zeros.
static uint32_t read_bits(BitReader* reader, uint32_t count)
{
    uint32_t value = 0;
    for (; count > 0; --count, ++reader->position) {
        const size_t index = reader->position / 8;
        const uint32_t byte = index < reader->bytes.size ? reader->bytes.data[index] : 0;
        value = value << 1U | (byte >> (7 - reader->position % 8) & 1U);
    }
    return value;
}

static void skip_rate(BitReader* reader)
{
    if (read_bits(reader, 4) == 15) {
        read_bits(reader, 24);
    }
}

/// Appends the speakers of `count` elements, each one channel or a pair. Fails for a second of
/// either kind, whose place is open to doubt, and for a single channel if there is no `centre`.
static bool read_elements(BitReader* reader, uint32_t count, PlimSpeaker left, PlimSpeaker centre,
                          PlimLayout* layout)
{
    bool is_taken[2] = {centre == PLIM_SPEAKER_OTHER, false};
    for (uint32_t i = 0; i < count; ++i) {
        const bool is_pair = read_bits(reader, 5) >> 4U;
        if (is_taken[is_pair]) {
            return false;
        }
        is_taken[is_pair] = true;
        layout->speakers[layout->channel_count++] = is_pair ? left : centre;
        if (is_pair) {
            layout->speakers[layout->channel_count++] = left + 1;
        }
    }
    return true;
}

/// The encoder of FFmpeg 5 and 7 lists the LFE of 4.1 and 5.1 as a single side channel, which can
/// mean nothing else. With more at the back than that, it writes one list for several layouts.
static PlimAacConfig read_program_config(BitReader* reader)
{
    static const uint32_t mixdown_bits[] = {4, 4, 3};
    read_bits(reader, 10);
    const uint32_t front_count = read_bits(reader, 4);
    const uint32_t side_count = read_bits(reader, 4);
    const uint32_t back_count = read_bits(reader, 4);
    const uint32_t lfe_count = read_bits(reader, 2);
    read_bits(reader, 7);
    for (size_t i = 0; i < G_N_ELEMENTS(mixdown_bits); ++i) {
        read_bits(reader, read_bits(reader, 1) ? mixdown_bits[i] : 0);
    }
    const PlimSpeaker single_side =
        back_count <= 1 && lfe_count == 0 ? PLIM_SPEAKER_LFE : PLIM_SPEAKER_OTHER;
    PlimLayout layout = {0};
    if (!read_elements(reader, front_count, PLIM_SPEAKER_LEFT, PLIM_SPEAKER_CENTRE, &layout) ||
        !read_elements(reader, side_count, PLIM_SPEAKER_LEFT_SIDE, single_side, &layout) ||
        !read_elements(reader, back_count, PLIM_SPEAKER_LEFT_SURROUND, PLIM_SPEAKER_CENTRE_REAR,
                       &layout)) {
        return (PlimAacConfig){0};
    }
    for (uint32_t i = 0; i < lfe_count; ++i) {
        layout.speakers[layout.channel_count++] = PLIM_SPEAKER_LFE;
    }
    return (PlimAacConfig){layout.channel_count == 1, layout};
}

PlimAacConfig plim_aac_config_parse(PlimBytes bytes)
{
    enum {
        LAST_PLAIN_TYPE = 4,
        SBR = 5,
        PARAMETRIC_STEREO = 29,
        ESCAPE = 31
    };
    BitReader reader = {bytes, 0};
    uint32_t type = read_bits(&reader, 5);
    if (type == 0 || type == PARAMETRIC_STEREO || type == ESCAPE) {
        return (PlimAacConfig){0};
    }
    skip_rate(&reader);
    const uint32_t configuration = read_bits(&reader, 4);
    if (type == SBR) {
        skip_rate(&reader);
        type = read_bits(&reader, 5);
    }
    if (configuration != 0 || type > LAST_PLAIN_TYPE) {
        return (PlimAacConfig){.is_mono = configuration == 1};
    }
    const bool has_core_delay = read_bits(&reader, 2) & 1U;
    read_bits(&reader, has_core_delay ? 15 : 1);
    return read_program_config(&reader);
}

void plim_aac_config_update(PlimAacConfig* config, PlimBytes frame)
{
    enum {
        PROGRAM_CONFIG_ELEMENT = 5
    };
    if (frame.size < 8 || frame.data[0] != 0xFF || (frame.data[1] & 0xF6U) != 0xF0) {
        return;
    }
    const uint32_t configuration = read_bits(&(BitReader){frame, 23}, 3);
    const bool has_crc = !(frame.data[1] & 1U);
    BitReader reader = {frame, has_crc ? 72 : 56};
    if (configuration != 0) {
        *config = (PlimAacConfig){.is_mono = configuration == 1};
    } else if (read_bits(&reader, 3) == PROGRAM_CONFIG_ELEMENT) {
        *config = read_program_config(&reader);
    }
}
