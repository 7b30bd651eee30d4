#include "files/part.h"

#include "files/decoders/decoders.h"
#include "files/ffmpeg/ffmpeg.h"
#include "files/formats/tags.h"
#include "files/formats/trailer.h"

static PlimDecoder* open_mpeg_in_wav(const PlimPart* part, const PlimInput* input, GError** error)
{
    PlimContainer frames = plim_container_search(input->source, part->chunks.data_offset);
    if (frames.kind != PLIM_CONTAINER_FRAMES || frames.demuxer) {
        return plim_ffmpeg_decoder_open(input, &part->container, error);
    }
    char name[32];
    g_snprintf(name, sizeof name, "%s, %s", part->container.name, frames.name);
    frames.name = name;
    return plim_mpeg_decoder_open(input, &frames, error);
}

static PlimDecoder* open_chunks(PlimPart* part, const PlimInput* input, GError** error)
{
    const PlimContainer* const container = &part->container;
    part->chunks = plim_chunks_read(input->source, container->start);
    if (part->chunks.coding != PLIM_CODING_PCM && part->chunks.coding != PLIM_CODING_MPEG) {
        // The rest of the header may come after the samples.
        if (!plim_source_spool(input->source, error)) {
            return NULL;
        }
        part->chunks = plim_chunks_read(input->source, container->start);
    }
    switch (part->chunks.coding) {
    case PLIM_CODING_PCM:
        return plim_pcm_decoder_open(input, container, &part->chunks, error);
    case PLIM_CODING_MPEG:
        return open_mpeg_in_wav(part, input, error);
    case PLIM_CODING_EXTENDED:
        return plim_ffmpeg_decoder_open(input, container, error);
    default:
        break;
    }
    g_autoptr(GError) cause = NULL;
    PlimDecoder* decoder =
        plim_sndfile_decoder_open(input, container, &part->chunks.layout, &cause);
    if (!decoder && part->chunks.data_offset) {
        decoder = plim_ffmpeg_decoder_open(input, container, NULL);
    }
    if (!decoder) {
        g_propagate_error(error, g_steal_pointer(&cause));
    }
    return decoder;
}

static PlimDecoder* open_decoder(PlimPart* part, const PlimInput* input, GError** error)
{
    const PlimContainer* const container = &part->container;
    const bool has_one_stream = !container->demuxer || container->kind == PLIM_CONTAINER_CHUNKS;
    if (has_one_stream && input->stream > 1) {
        plim_input_fail_stream(input, 1, error);
        return NULL;
    }
    switch (container->kind) {
    case PLIM_CONTAINER_CHUNKS:
        return open_chunks(part, input, error);
    case PLIM_CONTAINER_FLAC:
        return plim_flac_decoder_open(input, container, error);
    case PLIM_CONTAINER_LEGACY:
        return plim_sndfile_decoder_open(input, container, &(PlimLayout){0}, error);
    default:
        return container->demuxer ? plim_ffmpeg_decoder_open(input, container, error)
                                  : plim_mpeg_decoder_open(input, container, error);
    }
}

PlimContainer plim_part_identify(PlimSource* source, uint64_t offset)
{
    const PlimContainer container = plim_container_find(source, offset);
    if (container.kind != PLIM_CONTAINER_OTHER || plim_source_ends_by(source, container.start) ||
        !plim_container_may_be_media(source, container.start)) {
        return container;
    }
    // Some formats begin with a tag or zeros of their own, which a pipe may no longer have.
    const bool can_go_back =
        container.start > offset &&
        (!plim_source_is_pipe(source) || container.start - offset < PLIM_TRAILER_BYTES);
    const PlimContainer whole = can_go_back ? plim_ffmpeg_probe(source, offset) : container;
    return whole.kind == PLIM_CONTAINER_OTHER ? plim_ffmpeg_probe(source, container.start) : whole;
}

bool plim_part_open(PlimPart* part, const PlimInput* input, PlimContainer container, GError** error)
{
    *part = (PlimPart){.container = container};
    part->decoder = open_decoder(part, input, error);
    return part->decoder != NULL;
}

void plim_part_close(PlimPart* part)
{
    if (part->decoder) {
        part->decoder->close(part->decoder);
        part->decoder = NULL;
    }
}

uint64_t plim_part_finish(const PlimPart* part)
{
    const PlimChunks* const chunks = &part->chunks;
    const PlimInput* const input = &part->decoder->input;
    // The libraries stop at the stated end, or before it without a word.
    if (chunks->coding == PLIM_CODING_PCM || chunks->data_bytes == 0 ||
        chunks->data_bytes == PLIM_UNKNOWN_BYTES) {
        return part->decoder->offset;
    }
    const uint64_t end = chunks->data_offset + chunks->data_bytes;
    if (plim_source_ends_by(input->source, end - 1)) {
        plim_warnings_add_damage(input->warnings);
    }
    return chunks->coding == PLIM_CODING_MPEG
               ? part->decoder->offset
               : plim_trailer_skip(&(PlimTrailer){input->source, chunks, part->container.start},
                                   end);
}
