#include "files/decoders/decoders.h"

#include "files/base/error.h"
#include "files/formats/framer.h"

#include <mpg123.h>

typedef struct {
    PlimDecoder decoder;
    PlimFramer* framer; ///< Null after its end
    mpg123_handle* handle;
    float samples[2 * PLIM_BLOCK_FRAMES];
} MpegDecoder;

/// Gives the library one more frame, if there is one.
static bool feed(MpegDecoder* mpeg)
{
    PlimFramer* const framer = mpeg->framer;
    if (!framer) {
        return false;
    }
    const uint32_t size = framer->next(framer);
    const PlimBytes frame = plim_source_peek(framer->source, framer->offset, size);
    if (size && mpg123_feed(mpeg->handle, frame.data, MIN(size, frame.size)) != MPG123_OK) {
        plim_warnings_add_damage(framer->warnings);
    }
    mpeg->decoder.offset = framer->offset += size;
    if (size == 0) {
        g_clear_pointer(&mpeg->framer, g_free);
    }
    return size > 0;
}

static uint32_t read_block(PlimDecoder* decoder, float* const* channels)
{
    MpegDecoder* const mpeg = (MpegDecoder*)decoder;
    const PlimPcmFormat format = {PLIM_PCM_F32, G_BYTE_ORDER == G_BIG_ENDIAN,
                                  decoder->info.channel_count};
    const size_t frame_bytes = plim_pcm_frame_bytes(&format);
    size_t size = 0;
    int status = MPG123_OK;
    do {
        status = mpg123_read(mpeg->handle, mpeg->samples, PLIM_BLOCK_FRAMES * frame_bytes, &size);
        if (status == MPG123_ERR) {
            plim_warnings_add_damage(decoder->input.warnings);
        }
    } while (size == 0 && (status == MPG123_NEW_FORMAT || feed(mpeg)));
    const uint32_t frames = (uint32_t)(size / frame_bytes);
    plim_pcm_unpack(&format, (const uint8_t*)mpeg->samples, frames, channels);
    return frames;
}

static void close_decoder(PlimDecoder* decoder)
{
    MpegDecoder* const mpeg = (MpegDecoder*)decoder;
    g_clear_pointer(&mpeg->handle, mpg123_delete);
    g_free(mpeg->framer);
    g_free(mpeg);
}

static bool start(MpegDecoder* mpeg, GError** error)
{
    // The framer has made sure of each frame, so there is no need to look ahead.
    const long flags = (long)MPG123_QUIET + MPG123_FORCE_FLOAT + MPG123_NO_READAHEAD;
    mpeg->handle = mpg123_new(NULL, NULL);
    if (!mpeg->handle || mpg123_param(mpeg->handle, MPG123_ADD_FLAGS, flags, 0.0) != MPG123_OK ||
        mpg123_open_feed(mpeg->handle) != MPG123_OK) {
        return plim_fail(error, "cannot be decoded, because libmpg123 does not start");
    }
    long rate_hz = 0;
    int channel_count = 0;
    int encoding = 0;
    while (mpg123_getformat(mpeg->handle, &rate_hz, &channel_count, &encoding) != MPG123_OK) {
        if (!feed(mpeg)) {
            return plim_input_fail_empty(&mpeg->decoder.input, error);
        }
    }
    if (encoding != MPG123_ENC_FLOAT_32) {
        return plim_fail(error, "cannot be decoded, because this libmpg123 gives no floats");
    }
    return plim_stream_info_init(&mpeg->decoder.info, (uint32_t)rate_hz, (uint32_t)channel_count,
                                 (PlimLayout){0}, PLIM_ORDER_NONE, error);
}

PlimDecoder* plim_mpeg_decoder_open(const PlimInput* input, const PlimContainer* container,
                                    GError** error)
{
    MpegDecoder* const mpeg = g_new0(MpegDecoder, 1);
    PlimDecoder* const decoder = &mpeg->decoder;
    *decoder = (PlimDecoder){read_block, close_decoder, *input, .offset = container->start};
    g_strlcpy(decoder->text, container->name, sizeof decoder->text);
    mpeg->framer = plim_framer_new(input->source, container, input->warnings);
    if (!start(mpeg, error)) {
        close_decoder(decoder);
        return NULL;
    }
    return decoder;
}
