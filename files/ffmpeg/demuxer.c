#include "files/ffmpeg/demuxer.h"

#include "files/base/error.h"
#include "files/ffmpeg/streams.h"
#include "files/formats/boxes.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define BUFFER_BYTES 32768

/// A demuxer may find its way again after a failure, or fail for ever.
#define MAX_FAILURES 64U

static uint32_t find_traits(const char* name)
{
    static const struct {
        const char* name;
        uint32_t traits;
    } formats[] = {
        {"ape", PLIM_TRAIT_EXACT_LENGTH},
        {"asf", PLIM_TRAIT_STEADY_CLOCK},
        {"avi", PLIM_TRAIT_ROUGH_LENGTH},
        {"dts", PLIM_TRAIT_ONE_PASS},
        {"flv", PLIM_TRAIT_ONE_PASS | PLIM_TRAIT_STEADY_CLOCK},
        {"matroska", PLIM_TRAIT_ONE_PASS | PLIM_TRAIT_SKIPS_VIDEO | PLIM_TRAIT_LOGS_DAMAGE},
        {"mov", PLIM_TRAIT_SKIPS_VIDEO},
        {"mpeg", PLIM_TRAIT_ONE_PASS | PLIM_TRAIT_STEADY_CLOCK},
        {"mpegts", PLIM_TRAIT_ONE_PASS | PLIM_TRAIT_STEADY_CLOCK},
        {"mxf", PLIM_TRAIT_SKIPS_VIDEO | PLIM_TRAIT_ROUGH_LENGTH},
        {"tta", PLIM_TRAIT_EXACT_LENGTH},
        {"wv", PLIM_TRAIT_EXACT_LENGTH},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        if (g_str_equal(name, formats[i].name)) {
            return formats[i].traits;
        }
    }
    return 0;
}

static size_t read_framed(PlimDemuxer* demuxer, uint8_t* bytes, size_t size)
{
    PlimFramer* const framer = demuxer->framer;
    if (demuxer->frame_bytes == 0 && !demuxer->has_ended) {
        demuxer->frame_bytes = framer->next(framer);
        demuxer->has_ended = demuxer->frame_bytes == 0;
    }
    const size_t count =
        plim_source_read(framer->source, framer->offset, bytes, MIN(size, demuxer->frame_bytes));
    demuxer->frame_bytes -= (uint32_t)count;
    framer->offset += count;
    demuxer->offset = framer->offset;
    return count;
}

static int read_bytes(void* handle, uint8_t* bytes, int size)
{
    PlimDemuxer* const demuxer = handle;
    size_t count = 0;
    if (demuxer->framer) {
        count = read_framed(demuxer, bytes, (size_t)size);
    } else if (demuxer->offset < demuxer->limit) {
        count = plim_source_read(demuxer->input.source, demuxer->offset, bytes,
                                 (size_t)MIN((uint64_t)size, demuxer->limit - demuxer->offset));
        demuxer->offset += count;
    }
    return count ? (int)count : AVERROR_EOF;
}

static int64_t seek(void* handle, int64_t target, int whence)
{
    PlimDemuxer* const demuxer = handle;
    const uint64_t start = demuxer->container.start;
    if (whence == AVSEEK_SIZE) {
        return (int64_t)(MIN(demuxer->limit, plim_source_size(demuxer->input.source)) - start);
    }
    if (whence != SEEK_SET || target < 0) {
        return AVERROR(EINVAL);
    }
    demuxer->offset = start + (uint64_t)target;
    return target;
}

static int refuse_to_open(AVFormatContext* format, AVIOContext** io, const char* address, int flags,
                          AVDictionary** options)
{
    (void)format;
    (void)io;
    (void)address;
    (void)flags;
    (void)options;
    return AVERROR(EPERM);
}

static bool prepare_source(PlimDemuxer* demuxer, GError** error)
{
    PlimSource* const source = demuxer->input.source;
    PlimWarnings* const warnings = demuxer->input.warnings;
    demuxer->framer = plim_framer_new(source, &demuxer->container, warnings);
    if (!demuxer->framer && !(demuxer->traits & PLIM_TRAIT_ONE_PASS) &&
        !plim_source_spool(source, error)) {
        return false;
    }
    if (demuxer->container.kind == PLIM_CONTAINER_BOXES) {
        demuxer->limit = plim_boxes_end(source, demuxer->container.start);
        if (demuxer->limit > plim_source_size(source)) {
            plim_warnings_add_damage(warnings);
        }
    }
    return true;
}

static int open_format(PlimDemuxer* demuxer)
{
    const PlimAv* const av = demuxer->av;
    const bool can_seek = !demuxer->framer && !plim_source_is_pipe(demuxer->input.source);
    // It is const from FFmpeg 5 on.
    __typeof__(av->av_find_input_format("")) type =
        av->av_find_input_format(demuxer->container.demuxer);
    if (!type) {
        return AVERROR_DEMUXER_NOT_FOUND;
    }
    uint8_t* const buffer = av->av_malloc(BUFFER_BYTES);
    demuxer->io = buffer ? av->avio_alloc_context(buffer, BUFFER_BYTES, 0, demuxer, read_bytes,
                                                  NULL, can_seek ? seek : NULL)
                         : NULL;
    if (!demuxer->io) {
        av->av_free(buffer);
    }
    if (!demuxer->io || !(demuxer->format = av->avformat_alloc_context())) {
        return AVERROR(ENOMEM);
    }
    demuxer->format->pb = demuxer->io;
    demuxer->format->io_open = refuse_to_open;
    av->av_opt_set(demuxer->format, "protocol_whitelist", "none", 0);
    av->av_opt_set(demuxer->format, "format_whitelist", demuxer->container.demuxer, 0);
    // An index of what has been read would only grow.
    demuxer->format->max_index_size = 4096;

    uint32_t error_count = 0;
    plim_av_count_errors(demuxer->format, &error_count);
    int status = av->avformat_open_input(&demuxer->format, "", type, NULL);
    plim_av_count_errors(NULL, NULL);
    if (error_count && (demuxer->traits & PLIM_TRAIT_LOGS_DAMAGE)) {
        plim_warnings_add_damage(demuxer->input.warnings);
    }
    // Looking into the packets is slow, and only a format without a list of streams needs it.
    if (status >= 0 && (demuxer->traits & PLIM_TRAIT_STEADY_CLOCK)) {
        status = av->avformat_find_stream_info(demuxer->format, NULL);
    }
    return status;
}

bool plim_demuxer_open(PlimDemuxer* demuxer, const PlimInput* input, const PlimContainer* container,
                       PlimStreamList* tracks, GError** error)
{
    *demuxer = (PlimDemuxer){
        .av = plim_av_load(container->name, error),
        .input = *input,
        .container = *container,
        .traits = find_traits(container->demuxer),
        .offset = container->start,
        .limit = UINT64_MAX,
    };
    if (!demuxer->av || !prepare_source(demuxer, error)) {
        return false;
    }
    const int status = open_format(demuxer);
    if (status < 0) {
        return plim_av_fail(demuxer->av, status, error);
    }
    demuxer->stream = plim_streams_choose(demuxer->av, demuxer->format, input, tracks, error);
    for (uint32_t i = 0; demuxer->stream && i < demuxer->format->nb_streams; ++i) {
        AVStream* const stream = demuxer->format->streams[i];
        if (stream != demuxer->stream && (demuxer->traits & PLIM_TRAIT_SKIPS_VIDEO)) {
            stream->discard = AVDISCARD_ALL;
        }
    }
    return demuxer->stream != NULL;
}

void plim_demuxer_close(PlimDemuxer* demuxer)
{
    if (demuxer->format) {
        demuxer->av->avformat_close_input(&demuxer->format);
    }
    if (demuxer->io) {
        demuxer->av->av_free(demuxer->io->buffer);
        demuxer->av->avio_context_free(&demuxer->io);
    }
    g_free(demuxer->framer);
}

/// FFmpeg forgets that the first packet of Vorbis gives no samples if the stream has only one page,
/// and trims that much too much from its end.
static void fix_short_vorbis(PlimDemuxer* demuxer, AVPacket* packet)
{
    if (demuxer->packet_end == 0) {
        demuxer->first_page = packet->pts == 0 ? packet->pos : -1;
        demuxer->first_length = (uint64_t)MAX(packet->duration, 0);
    }
    for (int i = 0; packet->pos == demuxer->first_page && i < packet->side_data_elems; ++i) {
        const AVPacketSideData* const side = &packet->side_data[i];
        if (side->type == AV_PKT_DATA_SKIP_SAMPLES && side->size >= 8) {
            const uint64_t trim = plim_bytes_number(side->data + 4, 4, false);
            const uint32_t less =
                GUINT32_TO_LE((uint32_t)(trim - MIN(trim, demuxer->first_length)));
            memcpy(side->data + 4, &less, sizeof less);
        }
    }
}

bool plim_demuxer_read(PlimDemuxer* demuxer, AVPacket* packet)
{
    for (uint32_t failure_count = 0; failure_count < MAX_FAILURES;) {
        uint32_t error_count = 0;
        demuxer->av->av_packet_unref(packet);
        plim_av_count_errors(demuxer->format, &error_count);
        const int status = demuxer->av->av_read_frame(demuxer->format, packet);
        plim_av_count_errors(NULL, NULL);

        const bool is_own = status >= 0 && packet->stream_index == demuxer->stream->index;
        const bool has_failed = status < 0 && status != AVERROR_EOF && status != AVERROR(EAGAIN);
        // A packet of any stream that meets the end shows a cut. Behind a framer none can, and
        // FFmpeg calls the last bytes of bare frames corrupt just for being fewer than it asked.
        const bool is_corrupt = status >= 0 && ((uint32_t)packet->flags & AV_PKT_FLAG_CORRUPT) &&
                                !demuxer->framer && (is_own || demuxer->io->eof_reached);
        if (has_failed || is_corrupt ||
            (error_count && (demuxer->traits & PLIM_TRAIT_LOGS_DAMAGE))) {
            plim_warnings_add_damage(demuxer->input.warnings);
        }
        if (is_own && demuxer->framer &&
            demuxer->stream->codecpar->codec_id == AV_CODEC_ID_VORBIS) {
            fix_short_vorbis(demuxer, packet);
        }
        if (is_own) {
            const AVIOContext* const io = demuxer->io;
            demuxer->packet_end =
                demuxer->container.start + (uint64_t)(io->pos - (io->buf_end - io->buf_ptr));
        }
        if (is_own || status == AVERROR_EOF) {
            return is_own;
        }
        failure_count += has_failed;
    }
    return false;
}

uint64_t plim_demuxer_finish(PlimDemuxer* demuxer)
{
    if (demuxer->traits & PLIM_TRAIT_EXACT_LENGTH) {
        return demuxer->packet_end;
    }
    if (!demuxer->framer) {
        const uint64_t end = MIN(demuxer->limit, plim_source_size(demuxer->input.source));
        const uint64_t size = end - demuxer->container.start;
        // A transport stream states no length, but all its packets have one of two sizes.
        if (g_str_equal(demuxer->container.demuxer, "mpegts") && size % 188 && size % 192) {
            plim_warnings_add_damage(demuxer->input.warnings);
        }
        return end;
    }
    // If FFmpeg has given up, the streams that follow can still be read.
    uint8_t bytes[4096];
    while (read_framed(demuxer, bytes, sizeof bytes)) {
        plim_warnings_add_damage(demuxer->input.warnings);
    }
    return demuxer->offset;
}
