#include "files/decoders/decoders.h"

#include "files/base/error.h"

#include <sndfile.h>

#include <stdio.h>
#include <string.h>

#define READ_FRAMES 1024U

typedef struct {
    PlimDecoder decoder;
    uint64_t start;
    SNDFILE* file;
    SF_INFO info;
    sf_count_t frames; ///< Decoded so far
    float samples[READ_FRAMES * PLIM_MAX_FILE_CHANNELS];
} SndfileDecoder;

static sf_count_t get_length(void* handle)
{
    const SndfileDecoder* const self = handle;
    return (sf_count_t)(plim_source_size(self->decoder.input.source) - self->start);
}

static sf_count_t tell(void* handle)
{
    const SndfileDecoder* const self = handle;
    return (sf_count_t)(self->decoder.offset - self->start);
}

static sf_count_t seek(sf_count_t distance, int whence, void* handle)
{
    SndfileDecoder* const self = handle;
    const sf_count_t from = whence == SEEK_CUR ? tell(handle) : 0;
    sf_count_t target = 0;
    if (__builtin_add_overflow(whence == SEEK_END ? get_length(handle) : from, distance, &target) ||
        target < 0) {
        return -1;
    }
    self->decoder.offset = self->start + (uint64_t)target;
    return target;
}

static sf_count_t read_bytes(void* bytes, sf_count_t size, void* handle)
{
    PlimDecoder* const decoder = handle;
    const size_t count =
        plim_source_read(decoder->input.source, decoder->offset, bytes, (size_t)MAX(size, 0));
    decoder->offset += count;
    return (sf_count_t)count;
}

static uint32_t read_block(PlimDecoder* decoder, float* const* channels)
{
    SndfileDecoder* const self = (SndfileDecoder*)decoder;
    const sf_count_t promised = self->info.frames;
    const sf_count_t wanted = CLAMP(promised - self->frames, 0, READ_FRAMES);
    const sf_count_t count = sf_readf_float(self->file, self->samples, wanted);
    const uint32_t frames = (uint32_t)CLAMP(count, 0, wanted);
    self->frames += frames;
    if (sf_error(self->file) != SF_ERR_NO_ERROR || (frames == 0 && self->frames < promised)) {
        plim_warnings_add_damage(decoder->input.warnings);
    }
    if (frames == 0) {
        decoder->offset = plim_source_size(decoder->input.source);
    }
    const PlimPcmFormat format = {PLIM_PCM_F32, G_BYTE_ORDER == G_BIG_ENDIAN,
                                  decoder->info.channel_count};
    plim_pcm_unpack(&format, (const uint8_t*)self->samples, frames, channels);
    return frames;
}

static void close_decoder(PlimDecoder* decoder)
{
    SndfileDecoder* const self = (SndfileDecoder*)decoder;
    g_clear_pointer(&self->file, sf_close);
    g_free(self);
}

/// If libsndfile does not recognise a header, it opens files such as "._" in the working folder in
/// search of a resource fork. These are the headers that container.c accepts and it does not.
static bool is_unknown_to_libsndfile(SndfileDecoder* self, const char* name)
{
    PlimSource* const source = self->decoder.input.source;
    const uint64_t first_word = plim_source_number(source, self->start, 4, true);
    if (g_str_equal(name, "IRCAM")) {
        return (first_word >> 24U ? first_word >> 8U & 0xFFU : first_word >> 16U) > 7;
    }
    if (g_str_equal(name, "HTK")) {
        return 12 + 2 * first_word != (uint64_t)get_length(self);
    }
    return g_str_equal(name, "BW64") || (g_str_equal(name, "SDS") && (first_word & 0x8000U));
}

static bool open_file(SndfileDecoder* self, const char* name, GError** error)
{
    if (is_unknown_to_libsndfile(self, name)) {
        return plim_fail(error,
                         "cannot be decoded: it begins like %s, but its header is not one "
                         "that libsndfile knows",
                         name);
    }
    // libsndfile keeps the reason for a failed open in a global.
    static GMutex mutex;
    SF_VIRTUAL_IO io = {.get_filelen = get_length, .seek = seek, .read = read_bytes, .tell = tell};
    g_mutex_lock(&mutex);
    self->file = sf_open_virtual(&io, SFM_READ, &self->info, self);
    if (!self->file) {
        plim_fail(error, "cannot be decoded (libsndfile: %s)", sf_strerror(NULL));
    }
    g_mutex_unlock(&mutex);
    return self->file != NULL;
}

/// libsndfile takes the length of an old format from the file's size. Of a header that states more
/// it may tell in its log, which these short headers do not fill, or else not at all.
static bool is_cut_off(const SndfileDecoder* self, const char* name)
{
    PlimSource* const source = self->decoder.input.source;
    const uint64_t frames = (uint64_t)self->info.frames;
    char text[2048] = "";
    if (g_str_equal(name, "AVR")) {
        return plim_source_number(source, self->start + 26, 4, true) > frames;
    }
    if (g_str_equal(name, "MPC 2000")) {
        return plim_source_number(source, self->start + 30, 4, false) > frames;
    }
    if (g_str_equal(name, "NIST SPHERE")) {
        plim_source_read(source, self->start, text, 1024);
    } else {
        sf_command(self->file, SFC_GET_LOG_INFO, text, sizeof text);
    }
    const char* const key = g_str_equal(name, "MAT5") ? "Cols : " : "sample_count -i ";
    const char* const count = g_strrstr(text, key);
    return (count && g_ascii_strtoull(count + strlen(key), NULL, 10) > frames) ||
           strstr(text, "truncated") || strstr(text, "should be");
}

static const char* name_coding(const SndfileDecoder* self)
{
    static const char* const plain[] = {
        [SF_FORMAT_PCM_S8] = "8-bit PCM",    [SF_FORMAT_PCM_16] = "16-bit PCM",
        [SF_FORMAT_PCM_24] = "24-bit PCM",   [SF_FORMAT_PCM_32] = "32-bit PCM",
        [SF_FORMAT_PCM_U8] = "8-bit PCM",    [SF_FORMAT_FLOAT] = "32-bit float",
        [SF_FORMAT_DOUBLE] = "64-bit float",
    };
    SF_FORMAT_INFO info = {.format = self->info.format & SF_FORMAT_SUBMASK};
    if (info.format >= SF_FORMAT_PCM_S8 && info.format <= SF_FORMAT_DOUBLE) {
        return plain[info.format];
    }
    sf_command(NULL, SFC_GET_FORMAT_INFO, &info, sizeof info);
    return info.name ? info.name : "unknown coding";
}

PlimDecoder* plim_sndfile_decoder_open(const PlimInput* input, const PlimContainer* container,
                                       const PlimLayout* stated, GError** error)
{
    if (!plim_source_spool(input->source, error)) {
        return NULL;
    }
    SndfileDecoder* const self = g_new0(SndfileDecoder, 1);
    PlimDecoder* const decoder = &self->decoder;
    *decoder = (PlimDecoder){read_block, close_decoder, *input, .offset = container->start};
    self->start = container->start;
    if (!open_file(self, container->name, error) ||
        !plim_stream_info_init(&decoder->info, (uint32_t)self->info.samplerate,
                               (uint32_t)self->info.channels, *stated, PLIM_ORDER_NONE, error)) {
        close_decoder(decoder);
        return NULL;
    }
    if (container->kind == PLIM_CONTAINER_LEGACY && is_cut_off(self, container->name)) {
        plim_warnings_add_damage(input->warnings);
    }
    g_snprintf(decoder->text, sizeof decoder->text, "%s, %s", container->name, name_coding(self));
    return decoder;
}
