#include "files/decoders/flac_batch.h"

#include <FLAC/stream_decoder.h>

#include <math.h>
#include <string.h>

/// No whole batch comes near this, but libFLAC fills holes with silence.
#define MAX_FRAMES (1U << 19U)

typedef struct {
    PlimFlacBatch* batch;
    size_t offset;
    bool has_failed;
} Decoding;

void plim_flac_batch_init(PlimFlacBatch* batch, const PlimFlacHeader* header)
{
    *batch = (PlimFlacBatch){.header = header, .bytes = g_byte_array_new()};
    g_byte_array_append(batch->bytes, header->streaminfo, sizeof header->streaminfo);
}

void plim_flac_batch_clear(PlimFlacBatch* batch)
{
    g_clear_pointer(&batch->bytes, g_byte_array_unref);
    for (uint32_t channel = 0; channel < PLIM_FLAC_MAX_CHANNELS; ++channel) {
        g_clear_pointer(&batch->channels[channel], g_free);
    }
}

static FLAC__StreamDecoderReadStatus read_bytes(const FLAC__StreamDecoder* flac, FLAC__byte* bytes,
                                                size_t* size, void* handle)
{
    (void)flac;
    Decoding* const decoding = handle;
    const GByteArray* const all = decoding->batch->bytes;
    *size = MIN(*size, all->len - decoding->offset);
    memcpy(bytes, all->data + decoding->offset, *size);
    decoding->offset += *size;
    return *size ? FLAC__STREAM_DECODER_READ_STATUS_CONTINUE
                 : FLAC__STREAM_DECODER_READ_STATUS_END_OF_STREAM;
}

static FLAC__StreamDecoderTellStatus tell(const FLAC__StreamDecoder* flac, FLAC__uint64* offset,
                                          void* handle)
{
    (void)flac;
    *offset = ((const Decoding*)handle)->offset;
    return FLAC__STREAM_DECODER_TELL_STATUS_OK;
}

static void note_failure(const FLAC__StreamDecoder* flac, FLAC__StreamDecoderErrorStatus status,
                         void* handle)
{
    (void)flac;
    (void)status;
    ((Decoding*)handle)->has_failed = true;
}

static void convert(const FLAC__int32* restrict words, float* restrict samples, uint32_t frames,
                    float scale)
{
    for (uint32_t frame = 0; frame < frames; ++frame) {
        samples[frame] = (float)words[frame] * scale;
    }
}

static FLAC__StreamDecoderWriteStatus take_frame(const FLAC__StreamDecoder* flac,
                                                 const FLAC__Frame* frame,
                                                 const FLAC__int32* const* words, void* handle)
{
    Decoding* const decoding = handle;
    PlimFlacBatch* const batch = decoding->batch;
    const FLAC__FrameHeader* const header = &frame->header;
    const uint32_t total = batch->frames + header->blocksize;
    const bool fits = header->channels == batch->header->channel_count &&
                      header->sample_rate == batch->header->rate_hz && total <= MAX_FRAMES;
    batch->met_damage = batch->met_damage || decoding->has_failed || !fits;
    if (!fits) {
        return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
    }
    for (uint32_t channel = 0; channel < header->channels; ++channel) {
        if (total > batch->capacity) {
            batch->channels[channel] = g_renew(float, batch->channels[channel], total);
        }
        convert(words[channel], batch->channels[channel] + batch->frames, header->blocksize,
                ldexpf(1.0F, 1 - (int)header->bits_per_sample));
    }
    batch->capacity = MAX(batch->capacity, total);
    batch->frames = total;
    FLAC__uint64 spent_bytes = 0;
    FLAC__stream_decoder_get_decode_position(flac, &spent_bytes);
    batch->spent_bytes = (size_t)CLAMP(spent_bytes, batch->spent_bytes, batch->bytes->len);
    return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
}

void plim_flac_batch_decode(PlimFlacBatch* batch)
{
    Decoding decoding = {.batch = batch};
    batch->frames = 0;
    batch->met_damage = false;
    batch->spent_bytes = PLIM_FLAC_STREAMINFO_BYTES;
    FLAC__StreamDecoder* const flac = FLAC__stream_decoder_new();
    if (!flac) {
        return;
    }
    if (FLAC__stream_decoder_init_stream(flac, read_bytes, NULL, tell, NULL, NULL, take_frame, NULL,
                                         note_failure,
                                         &decoding) == FLAC__STREAM_DECODER_INIT_STATUS_OK) {
        FLAC__stream_decoder_process_until_end_of_stream(flac);
    }
    FLAC__stream_decoder_delete(flac);
}
