#include "files/chain.h"

#include "files/base/error.h"
#include "files/converter.h"
#include "files/formats/framer.h"
#include "files/formats/tags.h"
#include "files/part.h"

#include <string.h>

struct PlimChain {
    PlimInput input;
    PlimPart part;
    PlimConverter* converter;
    uint64_t offset;
};

/// Opens the part at `offset` or after tags, if there is one.
static bool open_next(PlimPart* part, const PlimInput* input, uint64_t offset)
{
    const PlimContainer next = plim_part_identify(input->source, offset);
    const bool is_known = next.kind != PLIM_CONTAINER_OTHER && next.kind != PLIM_CONTAINER_LEGACY;
    if (is_known && plim_part_open(part, input, next, NULL)) {
        // Only one of several mono tracks would be read.
        if (part->decoder->tracks.count && !input->stream) {
            plim_warnings_add_unread_rest(input->warnings);
        }
        return true;
    }
    if (is_known || !plim_tags_is_end(input->source, next.start)) {
        plim_warnings_add_unread_rest(input->warnings);
    }
    return false;
}

static void widen(PlimStreamInfo* info, const PlimStreamInfo* other)
{
    const uint32_t rate_hz = MAX(info->rate_hz, other->rate_hz);
    if (other->channel_count > info->channel_count) {
        *info = *other;
    }
    info->rate_hz = rate_hz;
}

/// The highest rate and the most channels of a file's streams, where their ends are found at little
/// cost. Otherwise the first stream's must do.
static PlimStreamInfo find_widest_info(const PlimChain* chain)
{
    PlimStreamInfo info = chain->part.decoder->info;
    PlimWarnings ignored;
    plim_warnings_init(&ignored);
    const PlimInput input = {chain->input.source, &ignored, chain->input.stream};
    PlimPart part = {.container = chain->part.container};
    for (PlimFramer* framer = NULL;
         !plim_source_is_pipe(input.source) &&
         (framer = plim_framer_new(input.source, &part.container, &ignored));) {
        for (uint32_t size = 0; (size = framer->next(framer));) {
            framer->offset += size;
        }
        const uint64_t end = framer->offset;
        g_free(framer);
        if (end <= part.container.start || !open_next(&part, &input, end)) {
            break;
        }
        widen(&info, &part.decoder->info);
        plim_part_close(&part);
    }
    plim_warnings_clear(&ignored);
    return info;
}

static bool open_first(PlimChain* chain, GError** error)
{
    PlimSource* const source = chain->input.source;
    PlimContainer container = plim_part_identify(source, 0);
    if (container.kind == PLIM_CONTAINER_OTHER) {
        container = plim_container_search(source, container.start);
    }
    if (container.kind == PLIM_CONTAINER_OTHER) {
        return plim_fail(error, plim_source_size(source) ? "is not in a format that plimsoll reads"
                                                         : "is empty");
    }
    return plim_part_open(&chain->part, &chain->input, container, error);
}

PlimChain* plim_chain_open(const PlimInput* input, PlimChainFormat* format, GError** error)
{
    PlimChain* const chain = g_new0(PlimChain, 1);
    chain->input = *input;
    if (!open_first(chain, error)) {
        g_free(chain);
        return NULL;
    }
    const PlimDecoder* const first = chain->part.decoder;
    format->info = find_widest_info(chain);
    format->tracks = first->tracks;
    memcpy(format->text, first->text, sizeof format->text);
    if (first->tracks.count) {
        chain->input.stream = first->tracks.streams[0];
    }
    chain->converter = plim_converter_new(&format->info, input->warnings);
    return chain;
}

void plim_chain_close(PlimChain* chain)
{
    plim_part_close(&chain->part);
    plim_converter_free(chain->converter);
    g_free(chain);
}

/// Gives the converter one block, or the end.
static void decode(PlimChain* chain)
{
    PlimDecoder* const decoder = chain->part.decoder;
    const uint32_t frames = decoder->read(decoder, plim_converter_input(chain->converter));
    chain->offset = decoder->offset;
    if (frames) {
        plim_converter_put(chain->converter, &decoder->info, frames);
        return;
    }
    const uint64_t end = plim_part_finish(&chain->part);
    plim_part_close(&chain->part);
    if (end <= chain->part.container.start || !open_next(&chain->part, &chain->input, end)) {
        plim_converter_end(chain->converter);
    }
}

uint32_t plim_chain_read(PlimChain* chain, float* const** channels)
{
    uint32_t frames = 0;
    while ((frames = plim_converter_take(chain->converter, channels)) == 0 && chain->part.decoder) {
        decode(chain);
    }
    return frames;
}

uint64_t plim_chain_offset(const PlimChain* chain)
{
    return chain->offset;
}
