#include "files/formats/chunks.h"

#include "files/base/speakers.h"
#include "files/formats/apple_layout.h"

#include <math.h>
#include <string.h>

#define MAX_CHUNKS 4096U

/// No real size comes near this, and sums of sizes below it cannot overflow.
#define HUGE_BYTES (UINT64_C(1) << 60U)

enum {
    WAV,
    RIFX,
    RF64,
    BW64,
    W64,
    AIFF,
    CAF,
    AU,
    LITTLE_AU,
    SYNTAX_COUNT
};

static const PlimChunkSyntax syntaxes[SYNTAX_COUNT] = {
    [WAV] = {"RIFF", 12, 4, 4, 2, false},      [RIFX] = {"RIFX", 12, 4, 4, 2, true},
    [RF64] = {"RF64", 12, 4, 4, 2, false},     [BW64] = {"BW64", 12, 4, 4, 2, false},
    [W64] = {"riff", 40, 16, 8, 8, false},     [AIFF] = {"FORM", 12, 4, 4, 2, true},
    [CAF] = {"caff", 8, 4, 8, 1, true},        [AU] = {".snd", 0, 4, 4, 1, true},
    [LITTLE_AU] = {"dns.", 0, 4, 4, 1, false},
};

typedef struct {
    PlimSource* source;
    uint64_t start;
    PlimChunks chunks;
    uint64_t long_data_bytes; ///< From RF64's ds64 chunk
} Walk;

bool plim_chunks_is_known_id(const uint8_t* id)
{
    static const char ids[][5] = {
        "fmt ", "data", "fact", "LIST", "list", "JUNK", "junk", "PAD ", "FLLR", "id3 ", "ID3 ",
        "bext", "iXML", "axml", "chna", "dbmd", "cart", "cue ", "smpl", "inst", "acid", "levl",
        "PEAK", "_PMX", "umid", "minf", "regn", "DISP", "LGWV", "ResU", "COMM", "SSND", "CHAN",
        "MARK", "INST", "COMT", "NAME", "AUTH", "ANNO", "APPL", "free", "info",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(ids); ++i) {
        if (memcmp(id, ids[i], 4) == 0) {
            return true;
        }
    }
    return false;
}

bool plim_chunks_is_id(const PlimChunkSyntax* syntax, const uint8_t* id)
{
    return syntax == &syntaxes[W64] || (g_ascii_isprint(id[0]) && g_ascii_isprint(id[1]) &&
                                        g_ascii_isprint(id[2]) && g_ascii_isprint(id[3]));
}

static uint32_t header_bytes(const PlimChunkSyntax* syntax)
{
    return (uint32_t)syntax->id_bytes + syntax->size_bytes;
}

/// The size of the body of the chunk at `offset`.
static uint64_t read_size(PlimSource* source, const PlimChunkSyntax* syntax, uint64_t offset)
{
    const uint64_t size = plim_source_number(source, offset + syntax->id_bytes, syntax->size_bytes,
                                             syntax->big_endian);
    return syntax == &syntaxes[W64] ? size - header_bytes(syntax) : size;
}

static uint64_t end_after(uint64_t body, uint64_t size)
{
    return size >= HUGE_BYTES || size == UINT32_MAX ? PLIM_UNKNOWN_BYTES : body + size;
}

uint64_t plim_chunks_body_end(PlimSource* source, const PlimChunkSyntax* syntax, uint64_t offset)
{
    return end_after(offset + header_bytes(syntax), read_size(source, syntax, offset));
}

uint64_t plim_chunks_pad(PlimSource* source, const PlimChunkSyntax* syntax, uint64_t start,
                         uint64_t end)
{
    const uint64_t padding = (start - end) % syntax->alignment;
    if (padding == 0) {
        return end;
    }
    // Some writers leave the padding out.
    const PlimBytes id = plim_source_peek(source, end, 4);
    return id.size >= 4 && plim_chunks_is_known_id(id.data) ? end : end + padding;
}

static uint64_t number(const Walk* walk, uint64_t offset, size_t size)
{
    return plim_source_number(walk->source, offset, size, walk->chunks.syntax->big_endian);
}

/// Takes the samples for plain ones if there are such of that width. `narrowest` is the type that
/// one byte would be, or PLIM_PCM_F32 for floats.
static void set_pcm(Walk* walk, PlimPcmType narrowest, uint64_t bits, bool big_endian)
{
    const PlimPcmType integers[] = {narrowest, PLIM_PCM_S16, PLIM_PCM_S24, PLIM_PCM_S32};
    const bool is_float = narrowest == PLIM_PCM_F32;
    if (is_float ? bits == 32 || bits == 64 : bits >= 1 && bits <= 32) {
        const PlimPcmType floats = bits == 32 ? PLIM_PCM_F32 : PLIM_PCM_F64;
        walk->chunks.coding = PLIM_CODING_PCM;
        walk->chunks.pcm.type = is_float ? floats : integers[(bits - 1) / 8];
        walk->chunks.pcm.big_endian = big_endian;
    }
}

static uint32_t whole_rate(double rate_hz)
{
    return rate_hz >= 0.0 && rate_hz < 4e9 ? (uint32_t)(rate_hz + 0.5) : 0;
}

static void read_wav_format(Walk* walk, uint64_t body, uint64_t size)
{
    enum {
        INTEGERS = 1,
        FLOATS = 3,
        A_LAW = 6,
        U_LAW = 7,
        LAYER_2 = 0x50,
        LAYER_3 = 0x55,
        EXTENSIBLE = 0xFFFE
    };
    PlimChunks* const chunks = &walk->chunks;
    uint64_t tag = number(walk, body, 2);
    chunks->pcm.channel_count = (uint32_t)number(walk, body + 2, 2);
    chunks->rate_hz = (uint32_t)number(walk, body + 4, 4);
    const uint64_t frame_bytes = number(walk, body + 12, 2);
    uint64_t bits = number(walk, body + 14, 2);
    if (size >= 40 && tag == EXTENSIBLE) {
        plim_speakers_add_mask(&chunks->layout, (uint32_t)number(walk, body + 20, 4));
        chunks->coding = PLIM_CODING_EXTENDED;
        tag = number(walk, body + 24, 4);
        bits = MAX(bits, 8 * frame_bytes / MAX(chunks->pcm.channel_count, 1U));
    }
    // 24 bits in four bytes can mean several things, which libsndfile tells apart.
    const bool is_unclear = bits == 24 && frame_bytes == UINT64_C(4) * chunks->pcm.channel_count;
    if ((tag == INTEGERS && !is_unclear) || tag == FLOATS) {
        set_pcm(walk, tag == FLOATS ? PLIM_PCM_F32 : PLIM_PCM_U8, bits, chunks->syntax->big_endian);
    } else if (tag == A_LAW || tag == U_LAW) {
        set_pcm(walk, tag == A_LAW ? PLIM_PCM_A_LAW : PLIM_PCM_U_LAW, 8, false);
    } else if (tag == LAYER_2 || tag == LAYER_3) {
        chunks->coding = PLIM_CODING_MPEG;
    }
}

static void read_aiff_format(Walk* walk, uint64_t body, uint64_t size)
{
    static const struct {
        const char* name;
        PlimPcmType narrowest;
        uint8_t bits; ///< Or 0 for as many as the chunk states
        bool big_endian;
    } codings[] = {
        {"NONE", PLIM_PCM_S8, 0, true},   {"twos", PLIM_PCM_S8, 0, true},
        {"sowt", PLIM_PCM_S8, 0, false},  {"raw ", PLIM_PCM_U8, 8, true},
        {"in24", PLIM_PCM_S8, 24, true},  {"42n1", PLIM_PCM_S8, 24, false},
        {"42ni", PLIM_PCM_S8, 24, false}, {"in32", PLIM_PCM_S8, 32, true},
        {"23ni", PLIM_PCM_S8, 32, false}, {"fl32", PLIM_PCM_F32, 32, true},
        {"FL32", PLIM_PCM_F32, 32, true}, {"fl64", PLIM_PCM_F32, 64, true},
        {"FL64", PLIM_PCM_F32, 64, true},
    };
    walk->chunks.pcm.channel_count = (uint32_t)number(walk, body, 2);
    // The rate is a float of 80 bits.
    walk->chunks.rate_hz = whole_rate(
        ldexp((double)number(walk, body + 10, 8), (int)number(walk, body + 8, 2) - 16383 - 63));
    const bool names_coding = size >= 22 && plim_source_has(walk->source, walk->start + 8, "AIFC");
    for (size_t i = 0; i < G_N_ELEMENTS(codings); ++i) {
        if (names_coding ? plim_source_has(walk->source, body + 18, codings[i].name) : i == 0) {
            set_pcm(walk, codings[i].narrowest,
                    codings[i].bits ? codings[i].bits : number(walk, body + 6, 2),
                    codings[i].big_endian);
        }
    }
}

static void read_caf_format(Walk* walk, uint64_t body)
{
    enum {
        IS_FLOAT = 1,
        IS_LITTLE_ENDIAN = 2
    };
    const uint64_t rate_bits = number(walk, body, 8);
    double rate_hz = 0.0;
    memcpy(&rate_hz, &rate_bits, sizeof rate_hz);
    const uint64_t flags = number(walk, body + 12, 4);
    const uint64_t channel_count = number(walk, body + 24, 4);
    const uint64_t bits = number(walk, body + 28, 4);
    walk->chunks.rate_hz = whole_rate(rate_hz);
    walk->chunks.pcm.channel_count = (uint32_t)channel_count;
    walk->chunks.coding = PLIM_CODING_EXTENDED;
    if (plim_source_has(walk->source, body + 8, "lpcm") &&
        number(walk, body + 16, 4) == (bits + 7) / 8 * channel_count) {
        set_pcm(walk, flags & IS_FLOAT ? PLIM_PCM_F32 : PLIM_PCM_S8, bits,
                !(flags & IS_LITTLE_ENDIAN));
    }
}

/// Whether a size is only what a writer puts down when it cannot go back to the header: all ones,
/// or else about 2 GiB with no chunk said to follow.
static bool is_placeholder(const Walk* walk, uint64_t body, uint64_t size)
{
    const uint64_t end = walk->chunks.end;
    return end_after(body, size) == PLIM_UNKNOWN_BYTES ||
           (walk->chunks.syntax->size_bytes == 4 && size >= 0x7EFF0000U && size <= 0x80000000U &&
            (end <= body + size + 1 || end == PLIM_UNKNOWN_BYTES));
}

static void read_data(Walk* walk, uint64_t body, uint64_t size)
{
    PlimChunks* const chunks = &walk->chunks;
    uint64_t lead = 0;
    if (chunks->syntax == &syntaxes[AIFF]) {
        lead = 8 + number(walk, body, 4);
    } else if (chunks->syntax == &syntaxes[CAF]) {
        lead = 4;
    }
    chunks->data_offset = body + lead;
    chunks->data_bytes =
        is_placeholder(walk, body, size) ? PLIM_UNKNOWN_BYTES : size - MIN(size, lead);
}

/// Takes in the chunk at `offset`, and returns where the next one is, or 0 to stop.
static uint64_t read_chunk(Walk* walk, uint64_t offset)
{
    PlimChunks* const chunks = &walk->chunks;
    const PlimChunkSyntax* const syntax = chunks->syntax;
    const uint64_t body = offset + header_bytes(syntax);
    uint64_t size = read_size(walk->source, syntax, offset);
    char id[5] = "";
    plim_source_read(walk->source, offset, id, 4);
    if (plim_source_size(walk->source) < body ||
        (chunks->data_offset && !plim_chunks_is_id(syntax, (const uint8_t*)id))) {
        return 0;
    }
    if (strcmp(id, "ds64") == 0) {
        chunks->end = end_after(walk->start + 8, number(walk, body, 8));
        walk->long_data_bytes = number(walk, body + 8, 8);
    } else if (strcmp(id, "fmt ") == 0 && !chunks->rate_hz) {
        read_wav_format(walk, body, size);
    } else if (strcmp(id, "COMM") == 0 && syntax == &syntaxes[AIFF]) {
        read_aiff_format(walk, body, size);
    } else if (strcmp(id, "desc") == 0 && syntax == &syntaxes[CAF]) {
        read_caf_format(walk, body);
    } else if (g_ascii_strcasecmp(id, "chan") == 0) {
        chunks->layout = plim_apple_layout_read(walk->source, body, size);
    } else if (strcmp(id, syntax == &syntaxes[AIFF] ? "SSND" : "data") == 0 &&
               !chunks->data_offset) {
        size = size == UINT32_MAX ? walk->long_data_bytes : size;
        read_data(walk, body, size);
        if (plim_source_is_pipe(walk->source) || chunks->data_bytes == PLIM_UNKNOWN_BYTES) {
            return 0;
        }
    }
    return size >= HUGE_BYTES ? 0 : plim_chunks_pad(walk->source, syntax, walk->start, body + size);
}

static void walk_chunks(Walk* walk)
{
    const PlimChunkSyntax* const syntax = walk->chunks.syntax;
    if (syntax != &syntaxes[CAF]) {
        walk->chunks.end = plim_chunks_body_end(walk->source, syntax, walk->start);
    }
    uint64_t offset = walk->start + syntax->first_chunk;
    for (uint32_t i = 0; i < MAX_CHUNKS && offset; ++i) {
        offset = read_chunk(walk, offset);
    }
}

static void read_au(Walk* walk)
{
    PlimChunks* const chunks = &walk->chunks;
    const uint64_t size = number(walk, walk->start + 8, 4);
    const uint64_t coding = number(walk, walk->start + 12, 4);
    chunks->data_offset = walk->start + MAX(number(walk, walk->start + 4, 4), 24U);
    chunks->data_bytes = size == UINT32_MAX ? PLIM_UNKNOWN_BYTES : size;
    chunks->end = end_after(chunks->data_offset, size);
    chunks->rate_hz = (uint32_t)number(walk, walk->start + 16, 4);
    chunks->pcm.channel_count = (uint32_t)number(walk, walk->start + 20, 4);
    if (coding >= 2 && coding <= 5) {
        set_pcm(walk, PLIM_PCM_S8, 8 * (coding - 1), chunks->syntax->big_endian);
    } else if (coding == 6 || coding == 7) {
        set_pcm(walk, PLIM_PCM_F32, 32 * (coding - 5), chunks->syntax->big_endian);
    }
}

PlimChunks plim_chunks_read(PlimSource* source, uint64_t start)
{
    const PlimChunkSyntax* syntax = syntaxes;
    while (syntax < &syntaxes[SYNTAX_COUNT - 1] && !plim_source_has(source, start, syntax->magic)) {
        ++syntax;
    }
    Walk walk = {source,
                 start,
                 {.syntax = syntax, .data_bytes = PLIM_UNKNOWN_BYTES, .end = PLIM_UNKNOWN_BYTES},
                 PLIM_UNKNOWN_BYTES};
    if (syntax->first_chunk) {
        walk_chunks(&walk);
    } else {
        read_au(&walk);
    }
    if (!walk.chunks.data_offset) {
        walk.chunks.coding = PLIM_CODING_OTHER;
    }
    return walk.chunks;
}
