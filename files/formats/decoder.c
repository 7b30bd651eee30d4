#include "files/formats/decoder.h"

#include <stdio.h>
#include <string.h>

/// The shortest frame of MP3. libsndfile drops all of a read that meets a cut-off frame.
#define MPEG_READ_FRAMES 576U

/// How much of a pipe's samples libsndfile gets to see while it opens them.
#define PREVIEW_BYTES 65536U

bool plim_decoder_can_stream(const PlimDecoder* decoder)
{
    const PlimContainerKind kind = decoder->container->kind;
    return kind == PLIM_CONTAINER_FLAC || kind == PLIM_CONTAINER_OGG || kind == PLIM_CONTAINER_MPEG;
}

static bool is_streaming(const PlimDecoder* decoder)
{
    return plim_source_is_pipe(decoder->source) && plim_decoder_can_stream(decoder);
}

/// Any other pipe looks like a file that is cut off after what has come so far.
static sf_count_t get_length(void* handle)
{
    const PlimDecoder* const decoder = handle;
    const uint64_t size = plim_source_size(decoder->source);
    return is_streaming(decoder) ? SF_COUNT_MAX
                                 : (sf_count_t)(size - MIN(size, decoder->container->start));
}

static sf_count_t tell(void* handle)
{
    const PlimDecoder* const decoder = handle;
    return (sf_count_t)(decoder->offset - decoder->container->start);
}

static sf_count_t seek(sf_count_t distance, int whence, void* handle)
{
    PlimDecoder* const decoder = handle;
    // Given the size of an MP3 without a length tag, libsndfile estimates the length from the first
    // frame's bit rate and stops there, which may be half way. WAV can hold MP3 too.
    const PlimContainerKind kind = decoder->container->kind;
    if (whence == SEEK_END && (kind == PLIM_CONTAINER_MPEG || kind == PLIM_CONTAINER_CHUNKS)) {
        return -1;
    }
    const sf_count_t from = whence == SEEK_CUR ? tell(handle) : 0;
    sf_count_t target = 0;
    if (__builtin_add_overflow(whence == SEEK_END ? get_length(handle) : from, distance, &target) ||
        target < 0) {
        return -1;
    }
    const uint64_t offset = decoder->container->start + (uint64_t)target;
    if (is_streaming(decoder) && offset > plim_source_size(decoder->source)) {
        return -1;
    }
    decoder->offset = offset;
    return target;
}

/// libsndfile refuses a CAF whose samples are cut off or of unknown length, so it is shown the
/// length that is there.
static void mend_caf(const PlimDecoder* decoder, uint8_t* bytes, size_t size)
{
    const PlimContainer* const container = decoder->container;
    const uint64_t body = container->data_offset - 4;
    const uint64_t present = plim_source_size(decoder->source) - body;
    if (!container->is_caf || container->data_bytes < present) {
        return;
    }
    for (uint64_t digit = 0; digit < 8; ++digit) {
        const uint64_t index = body - 1 - digit - decoder->offset;
        if (index < size) {
            bytes[index] = (uint8_t)(present >> (8 * digit));
        }
    }
}

static sf_count_t read_bytes(void* bytes, sf_count_t size, void* handle)
{
    PlimDecoder* const decoder = handle;
    const sf_count_t wanted = MIN(size, get_length(handle) - tell(handle));
    if (wanted <= 0) {
        return 0;
    }
    const size_t count = plim_source_read(decoder->source, decoder->offset, bytes, (size_t)wanted);
    mend_caf(decoder, bytes, count);
    decoder->offset += count;
    return (sf_count_t)count;
}

bool plim_decoder_open(PlimDecoder* decoder, PlimSource* source, const PlimContainer* container)
{
    // libsndfile keeps the reason for a failed open in a global.
    static GMutex mutex;
    SF_VIRTUAL_IO io = {.get_filelen = get_length, .seek = seek, .read = read_bytes, .tell = tell};
    *decoder = (PlimDecoder){.source = source, .container = container, .offset = container->start};
    // Reading one byte makes a pipe bring all that come before it.
    plim_source_number(source, MAX(container->start, container->data_offset) + PREVIEW_BYTES, 1,
                       true);

    g_mutex_lock(&mutex);
    decoder->file = sf_open_virtual(&io, SFM_READ, &decoder->info, decoder);
    if (!decoder->file) {
        decoder->is_foreign = sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT;
        // Of a bad MP3, libsndfile says that the file does not exist.
        const bool is_mpeg = container->kind == PLIM_CONTAINER_MPEG;
        g_strlcpy(decoder->failure, is_mpeg ? "No valid MPEG frames." : sf_strerror(NULL),
                  sizeof decoder->failure);
    }
    g_mutex_unlock(&mutex);
    return decoder->file != NULL;
}

void plim_decoder_close(PlimDecoder* decoder)
{
    if (decoder->file) {
        sf_close(decoder->file);
        decoder->file = NULL;
    }
}

bool plim_decoder_find_pcm(const PlimDecoder* decoder, PlimPcmFormat* format)
{
    static const int subtypes[] = {
        [PLIM_PCM_U8] = SF_FORMAT_PCM_U8,  [PLIM_PCM_S8] = SF_FORMAT_PCM_S8,
        [PLIM_PCM_S16] = SF_FORMAT_PCM_16, [PLIM_PCM_S24] = SF_FORMAT_PCM_24,
        [PLIM_PCM_S32] = SF_FORMAT_PCM_32, [PLIM_PCM_F32] = SF_FORMAT_FLOAT,
        [PLIM_PCM_F64] = SF_FORMAT_DOUBLE,
    };
    if (decoder->container->kind != PLIM_CONTAINER_CHUNKS) {
        return false;
    }
    const bool is_swapped = sf_command(decoder->file, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0);
    for (PlimPcmType type = 0; type < G_N_ELEMENTS(subtypes); ++type) {
        if (subtypes[type] == (decoder->info.format & SF_FORMAT_SUBMASK)) {
            *format = (PlimPcmFormat){type, is_swapped != (G_BYTE_ORDER == G_BIG_ENDIAN),
                                      (uint32_t)decoder->info.channels};
            return true;
        }
    }
    return false;
}

uint32_t plim_decoder_read(PlimDecoder* decoder, float* samples, uint32_t frames)
{
    const bool is_mpeg = decoder->container->kind == PLIM_CONTAINER_MPEG;
    // To ask for more than was promised would take the decoder into any tag that follows.
    const sf_count_t left = decoder->info.frames - decoder->frames;
    const sf_count_t wanted = CLAMP(left, 0, is_mpeg ? MIN(frames, MPEG_READ_FRAMES) : frames);
    const sf_count_t count = sf_readf_float(decoder->file, samples, wanted);
    decoder->has_failed = decoder->has_failed || sf_error(decoder->file) != SF_ERR_NO_ERROR;
    decoder->frames += MAX(count, 0);
    return (uint32_t)CLAMP(count, 0, wanted);
}

/// Only libsndfile's log tells of lost Ogg pages in a stream of unknown length.
static bool has_skipped_pages(const PlimDecoder* decoder)
{
    char log[16384] = "";
    sf_command(decoder->file, SFC_GET_LOG_INFO, log, sizeof log);
    return strstr(log, "libogg reports a hole") != NULL;
}

bool plim_decoder_lost_audio(const PlimDecoder* decoder)
{
    const sf_count_t promised = decoder->info.frames;
    return decoder->has_failed || (promised != SF_COUNT_MAX && decoder->frames < promised) ||
           has_skipped_pages(decoder);
}
