#include "files/reader.h"

#include "dsp/engine.h"
#include "files/base/error.h"
#include "files/base/text.h"
#include "files/formats/decoder.h"

struct PlimReader {
    PlimSource* source;
    PlimContainer container;
    PlimDecoder decoder;
    PlimPcmFormat pcm; ///< What `bytes` holds
    bool is_direct;    ///< The samples come straight from the source, not from the decoder
    uint64_t direct_bytes;
    bool has_audio;
    bool lost_audio;
    void* bytes;
    float* channels[PLIM_MAX_CHANNELS];
};

static bool fail_to_decode(const PlimReader* reader, const char* path, GError** error)
{
    if (plim_source_size(reader->source) == 0) {
        return plim_fail(error, "is empty");
    }
    g_autofree char* cause =
        reader->decoder.is_foreign
            ? g_strdup("is not in a format that plimsoll reads. If it is AAC, video or the like")
            : g_strdup_printf("cannot be decoded (libsndfile: %s). If it plays elsewhere",
                              reader->decoder.failure);
    g_autofree char* input =
        plim_path_is_standard(path) ? g_strdup("-") : plim_text_shell_path(path);
    return plim_fail(error,
                     "%s, use: ffmpeg -v error -i %s -vn -c:a pcm_f32le -f wav - | plimsoll -",
                     cause, input);
}

static bool try_decoder(PlimReader* reader)
{
    reader->container = plim_container_probe(reader->source);
    if (!plim_decoder_open(&reader->decoder, reader->source, &reader->container)) {
        return false;
    }
    reader->is_direct = plim_decoder_find_pcm(&reader->decoder, &reader->pcm);
    return true;
}

/// Whether a pipe's format calls for seeking, or may open once all of it has come.
static bool needs_spool(const PlimReader* reader)
{
    return plim_source_is_pipe(reader->source) && !reader->is_direct &&
           !reader->decoder.is_foreign && !plim_decoder_can_stream(&reader->decoder);
}

static bool open_decoder(PlimReader* reader, const char* path, GError** error)
{
    bool is_open = try_decoder(reader);
    if (needs_spool(reader)) {
        plim_decoder_close(&reader->decoder);
        if (!plim_source_spool(reader->source, error)) {
            return false;
        }
        is_open = try_decoder(reader);
    }
    plim_source_release_start(reader->source);
    return plim_source_check(reader->source, error) &&
           (is_open || fail_to_decode(reader, path, error));
}

static bool read_format(const PlimReader* reader, PlimAudioFormat* format, GError** error)
{
    const SF_INFO* const info = &reader->decoder.info;
    if (info->samplerate < (int)PLIM_MIN_RATE_HZ || info->samplerate > (int)PLIM_MAX_RATE_HZ) {
        return plim_fail(error, "has a rate of %d Hz, but %s", info->samplerate,
                         plim_engine_status_text(PLIM_ENGINE_BAD_RATE));
    }
    if (info->channels < 1 || info->channels > (int)PLIM_MAX_CHANNELS) {
        return plim_fail(error, "has %d channels, but the most that can be measured is %u",
                         info->channels, PLIM_MAX_CHANNELS);
    }
    format->rate_hz = (uint32_t)info->samplerate;
    format->layout = reader->container.layout;
    format->layout_is_guess =
        !plim_speakers_complete(&format->layout, (uint32_t)info->channels, reader->container.order);
    return true;
}

static void allocate(PlimReader* reader, uint32_t channel_count)
{
    if (!reader->is_direct) {
        reader->pcm = (PlimPcmFormat){PLIM_PCM_F32, G_BYTE_ORDER == G_BIG_ENDIAN, channel_count};
    }
    reader->bytes = g_malloc0((size_t)PLIM_READER_FRAMES * plim_pcm_frame_bytes(&reader->pcm) +
                              PLIM_PCM_SLACK_BYTES);
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        reader->channels[channel] = g_new(float, PLIM_READER_FRAMES);
    }
}

PlimReader* plim_reader_open(const char* path, PlimAudioFormat* format, GError** error)
{
    PlimSource* const source = plim_source_open(path, error);
    if (!source) {
        return NULL;
    }
    PlimReader* const reader = g_new0(PlimReader, 1);
    reader->source = source;
    if (!open_decoder(reader, path, error) || !read_format(reader, format, error)) {
        plim_reader_close(reader);
        return NULL;
    }
    allocate(reader, format->layout.channel_count);
    return reader;
}

void plim_reader_close(PlimReader* reader)
{
    plim_decoder_close(&reader->decoder);
    plim_source_close(reader->source);
    for (uint32_t channel = 0; channel < PLIM_MAX_CHANNELS; ++channel) {
        g_free(reader->channels[channel]);
    }
    g_free(reader->bytes);
    g_free(reader);
}

static uint64_t next_offset(const PlimReader* reader)
{
    return reader->is_direct ? reader->container.data_offset + reader->direct_bytes
                             : reader->decoder.offset;
}

static uint32_t read_direct(PlimReader* reader)
{
    const uint32_t frame_bytes = plim_pcm_frame_bytes(&reader->pcm);
    const uint64_t wanted = MIN((uint64_t)PLIM_READER_FRAMES * frame_bytes,
                                reader->container.data_bytes - reader->direct_bytes);
    const size_t count =
        plim_source_read(reader->source, next_offset(reader), reader->bytes, (size_t)wanted);
    reader->direct_bytes += count;
    return (uint32_t)(count / frame_bytes);
}

uint32_t plim_reader_read(PlimReader* reader, const float* const** channels)
{
    const uint32_t frames =
        reader->is_direct ? read_direct(reader)
                          : plim_decoder_read(&reader->decoder, reader->bytes, PLIM_READER_FRAMES);
    plim_pcm_unpack(&reader->pcm, reader->bytes, frames, reader->channels);
    reader->has_audio = reader->has_audio || frames > 0;
    *channels = (const float* const*)reader->channels;
    return frames;
}

double plim_reader_progress(const PlimReader* reader)
{
    return plim_source_is_pipe(reader->source)
               ? 0.0
               : MIN(1.0, (double)next_offset(reader) / (double)plim_source_size(reader->source));
}

/// Samples of unknown length show a cut only by ending inside a frame.
static bool ends_inside_frame(const PlimReader* reader)
{
    // One byte over may be the padding of a chunk.
    return reader->container.data_bytes == PLIM_UNKNOWN_BYTES &&
           reader->direct_bytes % plim_pcm_frame_bytes(&reader->pcm) > 1;
}

bool plim_reader_finish(PlimReader* reader, GPtrArray* warnings, GError** error)
{
    const PlimEnding ending =
        plim_container_ending(&reader->container, reader->source, next_offset(reader));
    const bool is_cut_off =
        ending == PLIM_ENDING_CUT_OFF ||
        (reader->is_direct ? ends_inside_frame(reader) : plim_decoder_lost_audio(&reader->decoder));
    if (!plim_source_check(reader->source, error)) {
        return false;
    }
    if (!reader->has_audio) {
        return plim_fail(error, is_cut_off ? "is cut off or damaged before its first sample"
                                           : "is empty: it has a header, but no audio");
    }
    reader->lost_audio = is_cut_off || ending == PLIM_ENDING_MORE;
    if (is_cut_off) {
        g_ptr_array_add(warnings,
                        g_strdup("is cut off or damaged, and was measured as far as it goes"));
    } else if (ending == PLIM_ENDING_MORE) {
        g_ptr_array_add(
            warnings,
            g_strdup("goes on after the end of its audio stream, and the rest was not measured"));
    }
    return true;
}

bool plim_reader_lost_audio(const PlimReader* reader)
{
    return reader->lost_audio;
}
