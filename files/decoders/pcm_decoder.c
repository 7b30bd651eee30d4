#include "files/decoders/decoders.h"

#include "files/formats/tags.h"
#include "files/formats/trailer.h"

#include <math.h>
#include <string.h>

#define MAX_BLOCK_BYTES 65536U

/// Fewer bytes than this cannot show whether they are samples.
#define MIN_STALE_BYTES 64U

/// In a file, there is room for cover art after samples of unknown length.
#define FILE_LOOKAHEAD_BYTES ((uint64_t)1 << 20U)

typedef struct {
    PlimDecoder decoder;
    PlimChunks chunks;
    PlimTrailer trailer;
    uint32_t frame_bytes;
    uint64_t limit;     ///< Where the samples may end
    bool is_open_ended; ///< The header does not tell where they do
    bool limit_is_sure;
    uint8_t bytes[MAX_BLOCK_BYTES + PLIM_PCM_SLACK_BYTES];
} PcmDecoder;

static uint32_t load(PcmDecoder* pcm, uint64_t offset, uint64_t size, float* const* channels)
{
    const size_t most_frames = MIN(PLIM_BLOCK_FRAMES, MAX_BLOCK_BYTES / pcm->frame_bytes);
    const size_t count = plim_source_read(pcm->decoder.input.source, offset, pcm->bytes,
                                          (size_t)MIN(size, most_frames * pcm->frame_bytes));
    const uint32_t frames = (uint32_t)(count / pcm->frame_bytes);
    plim_pcm_unpack(&pcm->chunks.pcm, pcm->bytes, frames, channels);
    return frames;
}

/// The mean step from one sample to the next. Bytes at random make it 2/3.
static double find_roughness(PcmDecoder* pcm, uint64_t offset, uint64_t size, float* const* scratch)
{
    const uint32_t frames = load(pcm, offset, size, scratch);
    const uint32_t channel_count = pcm->chunks.pcm.channel_count;
    double sum = 0.0;
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        for (uint32_t frame = 1; frame < frames; ++frame) {
            sum += fabs((double)scratch[channel][frame] - (double)scratch[channel][frame - 1]);
        }
    }
    return frames > 1 ? sum / (frames - 1) / channel_count : 0.0;
}

static bool is_text(PlimBytes bytes)
{
    size_t count = 0;
    while (count < bytes.size &&
           (g_ascii_isprint(bytes.data[count]) || g_ascii_isspace(bytes.data[count]))) {
        ++count;
    }
    return count >= MIN(bytes.size, 1024U);
}

/// Whether what follows the stated end, and is no chunk, is more samples rather than junk. To
/// measure junk would put a burst at full scale into the figures.
static bool samples_go_on(PcmDecoder* pcm, float* const* scratch)
{
    const uint64_t offset = pcm->decoder.offset;
    const uint64_t before = offset - pcm->chunks.data_offset;
    const PlimBytes rest = plim_source_peek(pcm->decoder.input.source, offset, PLIM_TRAILER_BYTES);
    const bool is_short = rest.size < PLIM_TRAILER_BYTES;
    if (rest.size < pcm->frame_bytes || before == 0) {
        return rest.size >= pcm->frame_bytes;
    }
    if ((pcm->chunks.pcm.type > PLIM_PCM_S8 && is_text(rest)) ||
        (is_short && (rest.size < MIN_STALE_BYTES || rest.size % pcm->frame_bytes > 1 ||
                      plim_source_ends_by(pcm->decoder.input.source,
                                          plim_tags_skip(pcm->decoder.input.source, offset))))) {
        return false;
    }
    const uint64_t span = MIN(before, (uint64_t)256 * pcm->frame_bytes);
    const double earlier = find_roughness(pcm, offset - span, span, scratch);
    const double later =
        find_roughness(pcm, offset - pcm->frame_bytes, PLIM_TRAILER_BYTES, scratch);
    return later <= MAX(4.0 * earlier, is_short ? 0.05 : 0.5);
}

static void pass_stated_end(PcmDecoder* pcm)
{
    const PlimInput* const input = &pcm->decoder.input;
    // Only plain WAV has a better way to say that its length is not yet known.
    const bool is_streamed = pcm->chunks.data_bytes == 0 && plim_source_is_pipe(input->source) &&
                             strcmp(pcm->chunks.syntax->magic, "RIFF") != 0;
    if (!is_streamed) {
        plim_warnings_add(input->warnings,
                          "has more audio than its header states, and was measured to "
                          "its real end");
    }
    pcm->is_open_ended = true;
    // If the size has wrapped round, the end is a multiple of 4 GiB further on.
    pcm->limit += UINT64_C(1) << 32U;
}

static void settle_limit(PcmDecoder* pcm, float* const* scratch)
{
    PlimSource* const source = pcm->decoder.input.source;
    const uint64_t offset = pcm->decoder.offset;
    if (!pcm->limit_is_sure && pcm->limit - offset < pcm->frame_bytes) {
        pcm->limit_is_sure = plim_trailer_is_at(&pcm->trailer, pcm->limit) ||
                             (!pcm->is_open_ended && !samples_go_on(pcm, scratch));
        if (!pcm->limit_is_sure) {
            pass_stated_end(pcm);
        }
    }
    const uint64_t reach =
        plim_source_is_pipe(source) ? PLIM_TRAILER_LOOKAHEAD_BYTES : FILE_LOOKAHEAD_BYTES;
    if (!pcm->limit_is_sure && pcm->is_open_ended && plim_source_ends_by(source, offset + reach)) {
        pcm->limit = plim_trailer_find(&pcm->trailer, offset, pcm->frame_bytes);
        pcm->limit_is_sure = true;
    }
}

static void finish(PcmDecoder* pcm)
{
    PlimDecoder* const decoder = &pcm->decoder;
    // Samples of unknown length show a cut only by ending inside a frame, and not in padding.
    const bool is_cut_off =
        pcm->is_open_ended ? pcm->limit - decoder->offset >= MAX(pcm->chunks.syntax->alignment, 2U)
                           : plim_source_ends_by(decoder->input.source, pcm->limit - 1);
    if (is_cut_off) {
        plim_warnings_add_damage(decoder->input.warnings);
    }
    decoder->offset = plim_trailer_skip(&pcm->trailer, MIN(pcm->limit, (uint64_t)INT64_MAX));
}

static uint32_t read_block(PlimDecoder* decoder, float* const* channels)
{
    PcmDecoder* const pcm = (PcmDecoder*)decoder;
    settle_limit(pcm, channels);
    const uint32_t frames = load(pcm, decoder->offset, pcm->limit - decoder->offset, channels);
    decoder->offset += (uint64_t)frames * pcm->frame_bytes;
    if (frames == 0) {
        finish(pcm);
    }
    return frames;
}

static void close_decoder(PlimDecoder* decoder)
{
    g_free(decoder);
}

PlimDecoder* plim_pcm_decoder_open(const PlimInput* input, const PlimContainer* container,
                                   const PlimChunks* chunks, GError** error)
{
    PlimDecoder decoder = {read_block, close_decoder, *input, .offset = chunks->data_offset};
    if (!plim_stream_info_init(&decoder.info, chunks->rate_hz, chunks->pcm.channel_count,
                               chunks->layout, PLIM_ORDER_NONE, error)) {
        return NULL;
    }
    g_snprintf(decoder.text, sizeof decoder.text, "%s, %s", container->name,
               plim_pcm_name(chunks->pcm.type));
    PcmDecoder* const pcm = g_new0(PcmDecoder, 1);
    pcm->decoder = decoder;
    pcm->chunks = *chunks;
    pcm->trailer = (PlimTrailer){input->source, &pcm->chunks, container->start};
    pcm->frame_bytes = plim_pcm_frame_bytes(&chunks->pcm);
    pcm->is_open_ended = chunks->data_bytes == PLIM_UNKNOWN_BYTES;
    pcm->limit = pcm->is_open_ended ? UINT64_MAX : chunks->data_offset + chunks->data_bytes;
    return &pcm->decoder;
}
