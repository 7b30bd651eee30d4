#include "files/decoders/flac_batch.h"

#include <FLAC/stream_decoder.h>

#include <math.h>
#include <setjmp.h>
#include <string.h>

/// No whole batch comes near this, but libFLAC fills holes with silence.
#define MAX_FRAMES (1U << 19U)

typedef struct {
    PlimFlacBatch* batch;
    size_t offset;
    size_t restart; ///< Where decoding last began again after a failure
    bool has_failed;
    jmp_buf on_failure;
} Decoding;

void plim_flac_batch_init(PlimFlacBatch* batch, const PlimFlacHeader* header)
{
    *batch = (PlimFlacBatch){.header = header,
                             .bytes = g_byte_array_new(),
                             .runs = g_array_new(FALSE, FALSE, sizeof(PlimFlacRun))};
    g_byte_array_append(batch->bytes, header->streaminfo, sizeof header->streaminfo);
}

void plim_flac_batch_clear(PlimFlacBatch* batch)
{
    g_clear_pointer(&batch->bytes, g_byte_array_unref);
    g_clear_pointer(&batch->runs, g_array_unref);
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
    // See on_error() for why the end of the bytes is not called the end of the stream.
    return *size ? FLAC__STREAM_DECODER_READ_STATUS_CONTINUE
                 : FLAC__STREAM_DECODER_READ_STATUS_ABORT;
}

static FLAC__StreamDecoderTellStatus tell(const FLAC__StreamDecoder* flac, FLAC__uint64* offset,
                                          void* handle)
{
    (void)flac;
    *offset = ((const Decoding*)handle)->offset;
    return FLAC__STREAM_DECODER_TELL_STATUS_OK;
}

/// A libFLAC built without NDEBUG, as some distributions ship it, prints to standard error when it
/// recovers from a bad or unfinished frame. So it is never left to recover: this jumps out of it,
/// at a point where it holds nothing but the decoder, and decoding starts again at the next header.
static void on_error(const FLAC__StreamDecoder* flac, FLAC__StreamDecoderErrorStatus status,
                     void* handle)
{
    (void)flac;
    (void)status;
    longjmp(((Decoding*)handle)->on_failure, 1);
}

static void add_run(PlimFlacBatch* batch, const FLAC__FrameHeader* header)
{
    const PlimFlacRun run = {header->number.sample_number, header->blocksize};
    PlimFlacRun* const last =
        batch->runs->len ? &g_array_index(batch->runs, PlimFlacRun, batch->runs->len - 1) : NULL;
    if (last && last->first_sample + last->frames == run.first_sample) {
        last->frames += run.frames;
    } else {
        g_array_append_val(batch->runs, run);
    }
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
    add_run(batch, header);
    FLAC__uint64 spent_bytes = 0;
    FLAC__stream_decoder_get_decode_position(flac, &spent_bytes);
    batch->spent_bytes = (size_t)CLAMP(spent_bytes, batch->spent_bytes, batch->bytes->len);
    return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
}

static void decode_until_failure(FLAC__StreamDecoder* flac, Decoding* decoding)
{
    if (setjmp(decoding->on_failure) == 0) {
        FLAC__stream_decoder_process_until_end_of_stream(flac);
    }
}

/// Moves on to the next header after the frame or the junk that failed, if there is one.
static bool find_restart(Decoding* decoding)
{
    const GByteArray* const bytes = decoding->batch->bytes;
    for (size_t at = MAX(decoding->batch->spent_bytes, decoding->restart) + 1; at < bytes->len;
         ++at) {
        if (plim_flac_header_parse_frame((PlimBytes){bytes->data + at, bytes->len - at}).frames) {
            decoding->offset = decoding->restart = at;
            decoding->has_failed = true;
            return true;
        }
    }
    return false;
}

void plim_flac_batch_decode(PlimFlacBatch* batch)
{
    Decoding decoding = {.batch = batch};
    batch->frames = 0;
    g_array_set_size(batch->runs, 0);
    batch->met_damage = false;
    batch->spent_bytes = PLIM_FLAC_STREAMINFO_BYTES;
    FLAC__StreamDecoder* const flac = FLAC__stream_decoder_new();
    if (!flac) {
        return;
    }
    if (FLAC__stream_decoder_init_stream(flac, read_bytes, NULL, tell, NULL, NULL, take_frame, NULL,
                                         on_error,
                                         &decoding) == FLAC__STREAM_DECODER_INIT_STATUS_OK) {
        do {
            decode_until_failure(flac, &decoding);
        } while (find_restart(&decoding) && FLAC__stream_decoder_flush(flac));
    }
    FLAC__stream_decoder_delete(flac);
}
