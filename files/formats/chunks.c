#include "files/formats/chunks.h"

#define MOST_CHUNKS 4096U

/// No real size comes near this, and sums of sizes below it cannot overflow.
#define HUGE_BYTES (UINT64_C(1) << 60U)

typedef struct {
    const char* magic;
    const char* data_id;
    uint8_t first_chunk; ///< Its offset
    uint8_t id_bytes;
    uint8_t size_bytes;
    uint8_t alignment;
    bool big_endian;
} Format;

enum {
    WAV,
    RIFX,
    RF64,
    W64,
    AIFF,
    CAF,
    FORMAT_COUNT
};

static const Format formats[FORMAT_COUNT] = {
    [WAV] = {"RIFF", "data", 12, 4, 4, 2, false},  [RIFX] = {"RIFX", "data", 12, 4, 4, 2, true},
    [RF64] = {"RF64", "data", 12, 4, 4, 2, false}, [W64] = {"riff", "data", 40, 16, 8, 8, false},
    [AIFF] = {"FORM", "SSND", 12, 4, 4, 2, true},  [CAF] = {"caff", "data", 8, 4, 8, 1, true},
};

typedef struct {
    PlimSource* source;
    const Format* format;
    PlimContainer* container;
    uint64_t long_data_bytes; ///< From RF64's ds64 chunk
} Walk;

static uint64_t number(const Walk* walk, uint64_t offset, size_t size)
{
    return plim_source_number(walk->source, offset, size, walk->format->big_endian);
}

static uint32_t header_bytes(const Format* format)
{
    return (uint32_t)format->id_bytes + format->size_bytes;
}

/// The size of the body of the chunk at `offset`.
static uint64_t read_size(const Walk* walk, uint64_t offset)
{
    const Format* const format = walk->format;
    const uint64_t size = number(walk, offset + format->id_bytes, format->size_bytes);
    return format == &formats[W64] ? size - header_bytes(format) : size;
}

static void read_wav_format(const Walk* walk, uint64_t body, uint64_t size)
{
    enum {
        EXTENSIBLE = 0xFFFE
    };
    if (size >= 24 && number(walk, body, 2) == EXTENSIBLE) {
        plim_speakers_add_mask(&walk->container->layout, (uint32_t)number(walk, body + 20, 4));
    }
}

static void read_apple_layout(const Walk* walk, uint64_t body, uint64_t size)
{
    enum {
        BY_LABELS = 0,
        BY_MASK = 0x10000,
        HEADER_BYTES = 12,
        DESCRIPTION_BYTES = 20
    };
    PlimLayout* const layout = &walk->container->layout;
    const uint32_t tag = (uint32_t)number(walk, body, 4);
    if (tag == BY_MASK) {
        plim_speakers_add_mask(layout, (uint32_t)number(walk, body + 4, 4));
    } else if (tag == BY_LABELS) {
        for (uint64_t at = HEADER_BYTES;
             at + DESCRIPTION_BYTES <= size && layout->channel_count < PLIM_MAX_CHANNELS;
             at += DESCRIPTION_BYTES) {
            plim_speakers_add_apple_label(layout, (uint32_t)number(walk, body + at, 4));
        }
    } else {
        plim_speakers_set_apple_tag(layout, tag);
    }
}

/// Whether a size is only what a writer puts down when it cannot go back to the header: all ones,
/// or else zero or about 2 GiB with no chunk said to follow.
static bool is_placeholder(const Walk* walk, uint64_t body, uint64_t size)
{
    if (size >= HUGE_BYTES || size == UINT32_MAX) {
        return true;
    }
    const uint64_t end = walk->container->end;
    const bool is_last = end <= body + size + 1 || end == PLIM_UNKNOWN_BYTES;
    const bool is_near_2_gib =
        walk->format->size_bytes == 4 && size >= 0x7EFF0000U && size <= 0x80000000U;
    return is_last && (size == 0 || is_near_2_gib);
}

static void read_data(const Walk* walk, uint64_t body, uint64_t size)
{
    uint64_t lead = 0;
    if (walk->format == &formats[AIFF]) {
        lead = 8 + number(walk, body, 4);
    } else if (walk->format == &formats[CAF]) {
        lead = 4;
    }
    PlimContainer* const container = walk->container;
    container->kind = PLIM_CONTAINER_CHUNKS;
    container->is_caf = walk->format == &formats[CAF];
    container->data_offset = body + lead;
    container->data_bytes =
        is_placeholder(walk, body, size) ? PLIM_UNKNOWN_BYTES : size - MIN(size, lead);
}

static uint64_t end_after(uint64_t body, uint64_t size)
{
    return size >= HUGE_BYTES || size == UINT32_MAX ? PLIM_UNKNOWN_BYTES : body + size;
}

/// Takes in the chunk at `offset`, and returns where the next one is, or 0 to stop.
static uint64_t read_chunk(Walk* walk, uint64_t offset)
{
    PlimSource* const source = walk->source;
    PlimContainer* const container = walk->container;
    const uint64_t body = offset + header_bytes(walk->format);
    uint64_t size = read_size(walk, offset);
    if (plim_source_size(source) < body) {
        return 0;
    }
    if (plim_source_has(source, offset, "ds64")) {
        container->end = end_after(container->start + 8, number(walk, body, 8));
        walk->long_data_bytes = number(walk, body + 8, 8);
    } else if (plim_source_has(source, offset, "fmt ")) {
        read_wav_format(walk, body, size);
    } else if (plim_source_has(source, offset, "CHAN") || plim_source_has(source, offset, "chan")) {
        read_apple_layout(walk, body, size);
    } else if (plim_source_has(source, offset, walk->format->data_id) && !container->data_offset) {
        size = walk->format == &formats[RF64] && size == UINT32_MAX ? walk->long_data_bytes : size;
        read_data(walk, body, size);
        if (plim_source_is_pipe(source) || container->data_bytes == PLIM_UNKNOWN_BYTES) {
            return 0;
        }
    }
    const uint64_t alignment = walk->format->alignment;
    return size >= HUGE_BYTES ? 0 : body + (size + alignment - 1) / alignment * alignment;
}

static void walk_chunks(Walk* walk)
{
    PlimContainer* const container = walk->container;
    const uint64_t start = container->start;
    container->end = walk->format == &formats[CAF]
                         ? PLIM_UNKNOWN_BYTES
                         : end_after(start + header_bytes(walk->format), read_size(walk, start));
    uint64_t offset = start + walk->format->first_chunk;
    for (uint32_t i = 0; i < MOST_CHUNKS && offset; ++i) {
        offset = read_chunk(walk, offset);
    }
}

static void read_au(PlimSource* source, PlimContainer* container)
{
    const uint64_t size = plim_source_number(source, container->start + 8, 4, true);
    container->kind = PLIM_CONTAINER_CHUNKS;
    container->data_offset =
        container->start + plim_source_number(source, container->start + 4, 4, true);
    container->data_bytes = size == UINT32_MAX ? PLIM_UNKNOWN_BYTES : size;
    container->end = end_after(container->data_offset, size);
}

static bool begins(PlimSource* source, uint64_t start, const Format* format)
{
    // RIFF and FORM hold much else, such as AVI.
    const bool has_type = format->first_chunk == 12;
    return plim_source_has(source, start, format->magic) &&
           (!has_type ||
            plim_source_has(source, start + 8, format == &formats[AIFF] ? "AIF" : "WAVE"));
}

void plim_chunks_read(PlimSource* source, PlimContainer* container)
{
    if (plim_source_has(source, container->start, ".snd")) {
        read_au(source, container);
    }
    for (const Format* format = formats; format < formats + FORMAT_COUNT; ++format) {
        if (begins(source, container->start, format)) {
            walk_chunks(&(Walk){source, format, container, 0});
        }
    }
}
