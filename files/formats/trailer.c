#include "files/formats/trailer.h"

#include "files/formats/tags.h"

#define MAX_CHUNKS 256U

static uint64_t pad(const PlimTrailer* trailer, uint64_t end)
{
    return plim_chunks_pad(trailer->source, trailer->chunks->syntax, trailer->start, end);
}

static bool is_source_end(const PlimTrailer* trailer, uint64_t offset)
{
    return plim_source_peek(trailer->source, offset, 1).size == 0 &&
           offset < plim_source_size(trailer->source) + trailer->chunks->syntax->alignment;
}

static bool is_another_file(const PlimTrailer* trailer, uint64_t offset)
{
    static const char* const magics[] = {"RIFF", "RF64", "BW64", "riff", "FORM",
                                         "caff", ".snd", "fLaC", "OggS"};
    for (size_t i = 0; i < G_N_ELEMENTS(magics); ++i) {
        if (plim_source_has(trailer->source, offset, magics[i])) {
            return true;
        }
    }
    return false;
}

/// Where the body of the chunk at `offset` ends, or PLIM_UNKNOWN_BYTES if there can be none.
static uint64_t find_chunk_end(const PlimTrailer* trailer, uint64_t offset)
{
    const PlimChunkSyntax* const syntax = trailer->chunks->syntax;
    const PlimBytes id = plim_source_peek(trailer->source, offset, 8);
    return id.size >= 8 && plim_chunks_is_id(syntax, id.data)
               ? plim_chunks_body_end(trailer->source, syntax, offset)
               : PLIM_UNKNOWN_BYTES;
}

/// Samples often pass for one chunk, but hardly for a row of them that ends just where it should.
static bool leads_to_end(const PlimTrailer* trailer, uint64_t offset, uint64_t stated_end)
{
    const uint64_t reach = plim_source_is_pipe(trailer->source)
                               ? offset + PLIM_TRAILER_LOOKAHEAD_BYTES
                               : plim_source_size(trailer->source);
    for (uint32_t i = 0; i < MAX_CHUNKS; ++i) {
        const uint64_t tag_bytes = plim_tags_measure(trailer->source, offset);
        const uint64_t end = tag_bytes ? offset + tag_bytes : find_chunk_end(trailer, offset);
        if (end == PLIM_UNKNOWN_BYTES) {
            return false;
        }
        if (end <= stated_end && stated_end - end < trailer->chunks->syntax->alignment) {
            return true;
        }
        if (end > reach) {
            return false;
        }
        offset = tag_bytes ? end : pad(trailer, end);
        if (is_source_end(trailer, offset) || is_another_file(trailer, offset)) {
            return true;
        }
    }
    return false;
}

bool plim_trailer_is_at(const PlimTrailer* trailer, uint64_t offset)
{
    // A tagger may not have seen to the padding.
    const uint64_t places[] = {pad(trailer, offset), offset};
    for (size_t i = 0; i < G_N_ELEMENTS(places); ++i) {
        const PlimBytes id = plim_source_peek(trailer->source, places[i], 4);
        if (id.size == 0 || (id.size >= 4 && plim_chunks_is_known_id(id.data)) ||
            is_another_file(trailer, places[i]) ||
            plim_tags_measure(trailer->source, places[i]) > PLIM_TRAILER_LOOKAHEAD_BYTES ||
            leads_to_end(trailer, places[i], trailer->chunks->end)) {
            return true;
        }
    }
    return false;
}

uint64_t plim_trailer_find(const PlimTrailer* trailer, uint64_t offset, uint32_t step)
{
    const uint64_t end = plim_source_size(trailer->source);
    for (; offset < end; offset += step) {
        // Silence after one loud sample would pass for an empty chunk.
        const uint64_t place = pad(trailer, offset);
        const PlimBytes id = plim_source_peek(trailer->source, place, 16);
        if (id.size >= 8 && g_ascii_isgraph(id.data[0]) &&
            (id.size >= 16 || plim_chunks_is_known_id(id.data)) &&
            leads_to_end(trailer, place, PLIM_UNKNOWN_BYTES)) {
            return offset;
        }
    }
    return end;
}

uint64_t plim_trailer_skip(const PlimTrailer* trailer, uint64_t offset)
{
    const uint64_t stated_end = trailer->chunks->end;
    for (uint32_t i = 0; i < MAX_CHUNKS && !is_another_file(trailer, offset); ++i) {
        offset = plim_tags_measure(trailer->source, offset) ? offset : pad(trailer, offset);
        const uint64_t end = find_chunk_end(trailer, offset);
        if (is_another_file(trailer, offset) || plim_tags_measure(trailer->source, offset) ||
            end == PLIM_UNKNOWN_BYTES || !plim_trailer_is_at(trailer, offset)) {
            break;
        }
        offset = end;
    }
    // Whatever else the header counts in is no audio.
    return stated_end > offset && stated_end - offset < PLIM_TRAILER_BYTES ? stated_end : offset;
}
