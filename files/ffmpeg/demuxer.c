#include "files/ffmpeg/demuxer.h"

#include "files/base/error.h"
#include "files/ffmpeg/packet.h"
#include "files/ffmpeg/streams.h"
#include "files/formats/boxes.h"
#include "files/formats/tags.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define BUFFER_BYTES 32768

/// After so many failures in a row, a demuxer is taken to be stuck.
#define MAX_FAILURES 64U

/// A mark at the end of a file, which is no packet, is at most this long.
#define END_MARK_BYTES 16U

/// How much less than its stated length a whole file may hold. The first is less than a picture
/// lasts, and more than rounding to pictures adds up to. The second covers a codec's delay.
#define ROUGH_LENGTH_SLACK_S 0.004
#define DURATION_SLACK_S 0.25

static uint32_t find_traits(const PlimContainer* container)
{
    enum {
        STAMPED = PLIM_TRAIT_TIMESTAMPS + PLIM_TRAIT_PRECISE_TIMESTAMPS,
        STREAMED = PLIM_TRAIT_ONE_PASS + PLIM_TRAIT_UNLISTED + STAMPED
    };
    static const struct {
        const char* name;
        uint32_t traits;
    } formats[] = {
        {"ape", PLIM_TRAIT_EXACT_LENGTH},
        {"asf", PLIM_TRAIT_UNLISTED + PLIM_TRAIT_DURATION + PLIM_TRAIT_TIMESTAMPS},
        {"avi", PLIM_TRAIT_ROUGH_LENGTH + STAMPED},
        {"dts", PLIM_TRAIT_ONE_PASS},
        {"flv", STREAMED + PLIM_TRAIT_DURATION},
        {"matroska", PLIM_TRAIT_ONE_PASS + PLIM_TRAIT_LOGS_DAMAGE + PLIM_TRAIT_DURATION + STAMPED},
        {"mov", PLIM_TRAIT_INDEXED + STAMPED},
        {"mpeg", STREAMED},
        {"mpegts", STREAMED},
        {"mxf", PLIM_TRAIT_INDEXED + PLIM_TRAIT_ROUGH_LENGTH},
        {"ogg", PLIM_TRAIT_TIMESTAMPS},
        {"tta", PLIM_TRAIT_EXACT_LENGTH},
        {"wv", PLIM_TRAIT_EXACT_LENGTH},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        if (g_str_equal(container->demuxer, formats[i].name)) {
            return formats[i].traits;
        }
    }
    // Chunks and bare frames are checked without FFmpeg. Any other format gets every check.
    return container->kind == PLIM_CONTAINER_MEDIA ? PLIM_TRAIT_UNLISTED + PLIM_TRAIT_LOGS_DAMAGE +
                                                         PLIM_TRAIT_DURATION + PLIM_TRAIT_TIMESTAMPS
                                                   : 0;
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
    } else {
        const uint64_t own_bytes =
            plim_extent_clip(&demuxer->extent, demuxer->offset, (uint64_t)size);
        count = plim_source_read(demuxer->input.source, demuxer->offset, bytes, (size_t)own_bytes);
        demuxer->offset += count;
    }
    return count ? (int)count : AVERROR_EOF;
}

static int64_t seek(void* handle, int64_t target, int whence)
{
    PlimDemuxer* const demuxer = handle;
    const uint64_t start = demuxer->container.start;
    if (whence == AVSEEK_SIZE) {
        return (int64_t)(plim_extent_finish(&demuxer->extent) - start);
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

/// Call before the packets are looked into, since FFmpeg then estimates what is not stated.
static double find_stated_duration(const AVFormatContext* format)
{
    double duration_s = format->duration > 0 ? (double)format->duration / AV_TIME_BASE : 0.0;
    for (uint32_t i = 0; i < format->nb_streams; ++i) {
        const AVStream* const stream = format->streams[i];
        duration_s = fmax(duration_s, (double)stream->duration * av_q2d(stream->time_base));
    }
    return duration_s;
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

    // FFmpeg follows an edit list only to the nearest packet, and in fragments hardly at all.
    AVDictionary* options = NULL;
    av->av_dict_set(&options, "ignore_editlist", "1", 0);
    uint32_t error_count = 0;
    plim_av_count_errors(demuxer->format, &error_count);
    const int status = av->avformat_open_input(&demuxer->format, "", type, &options);
    plim_av_count_errors(NULL, NULL);
    av->av_dict_free(&options);
    if (error_count && (demuxer->traits & PLIM_TRAIT_LOGS_DAMAGE)) {
        plim_warnings_add_damage(demuxer->input.warnings);
    }
    return status;
}

static int find_streams(PlimDemuxer* demuxer)
{
    AVFormatContext* const format = demuxer->format;
    demuxer->duration_s = find_stated_duration(format);
    // Looking into the packets is slow.
    if (!(demuxer->traits & PLIM_TRAIT_UNLISTED)) {
        return 0;
    }
    const int status = demuxer->av->avformat_find_stream_info(format, NULL);
    // FLV states its duration in its first packet.
    if (demuxer->duration_s == 0.0 &&
        format->duration_estimation_method == AVFMT_DURATION_FROM_STREAM) {
        demuxer->duration_s = fmax((double)format->duration / AV_TIME_BASE, 0.0);
    }
    return status;
}

bool plim_demuxer_open(PlimDemuxer* demuxer, const PlimInput* input, const PlimContainer* container,
                       GError** error)
{
    *demuxer = (PlimDemuxer){
        .av = plim_av_load(container->name, error),
        .input = *input,
        .container = *container,
        .traits = find_traits(container),
        .framer = plim_framer_new(input->source, container, input->warnings),
        .offset = container->start,
    };
    const bool needs_seeking = !demuxer->framer && !(demuxer->traits & PLIM_TRAIT_ONE_PASS);
    if (!demuxer->av || (needs_seeking && !plim_source_spool(input->source, error))) {
        return false;
    }
    plim_extent_init(&demuxer->extent, input->source, container);
    int status = open_format(demuxer);
    status = status < 0 ? status : find_streams(demuxer);
    return status >= 0 || plim_av_fail(demuxer->av, status, error);
}

/// A track of an MP4 begins after the pauses at the start of its edit list.
static void add_track_span(PlimDemuxer* demuxer, const AVStream* stream)
{
    g_autoptr(GArray) edits =
        plim_boxes_edits(demuxer->input.source, demuxer->container.start, (uint32_t)stream->index);
    double start_s = 0.0;
    for (guint i = 0; i < edits->len && isnan(g_array_index(edits, PlimEdit, i).start_s); ++i) {
        start_s += g_array_index(edits, PlimEdit, i).length_s;
    }
    plim_coverage_add_span(demuxer->coverage, (uint32_t)stream->index, start_s,
                           (double)MAX(stream->duration, 0) * av_q2d(stream->time_base));
}

bool plim_demuxer_choose(PlimDemuxer* demuxer, PlimStreamList* tracks, GError** error)
{
    AVFormatContext* const format = demuxer->format;
    demuxer->stream = plim_streams_choose(demuxer->av, format, &demuxer->input, tracks, error);
    if (!demuxer->stream) {
        return false;
    }
    demuxer->coverage = plim_coverage_new(format, demuxer->stream, demuxer->input.stream != 0);
    for (uint32_t i = 0; (demuxer->traits & PLIM_TRAIT_INDEXED) && i < format->nb_streams; ++i) {
        AVStream* const stream = format->streams[i];
        stream->discard = stream == demuxer->stream ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
        if (demuxer->container.kind == PLIM_CONTAINER_BOXES) {
            add_track_span(demuxer, stream);
        }
    }
    return true;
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
    g_clear_pointer(&demuxer->coverage, plim_coverage_free);
    g_free(demuxer->framer);
}

/// Reads a packet of any stream, warns of the damage that shows, and returns FFmpeg's status.
static int read_any(PlimDemuxer* demuxer, AVPacket* packet)
{
    const AVIOContext* const io = demuxer->io;
    uint32_t error_count = 0;
    demuxer->av->av_packet_unref(packet);
    plim_av_count_errors(demuxer->format, &error_count);
    int status = demuxer->av->av_read_frame(demuxer->format, packet);
    plim_av_count_errors(NULL, NULL);
    // Some demuxers report a failure at the end, though they have given every packet.
    if (status < 0 && io->eof_reached &&
        plim_source_ends_by(demuxer->input.source,
                            MAX(demuxer->read_end, demuxer->packet_end) + END_MARK_BYTES)) {
        status = AVERROR_EOF;
    }
    if (status >= 0 && packet->pos >= 0) {
        demuxer->packet_end =
            MAX(demuxer->packet_end,
                demuxer->container.start + (uint64_t)packet->pos + (uint64_t)packet->size);
    }
    const uint64_t consumed = (uint64_t)(io->pos - (io->buf_end - io->buf_ptr));
    demuxer->read_end = MAX(demuxer->read_end, demuxer->container.start + consumed);

    const bool is_own = demuxer->stream && packet->stream_index == demuxer->stream->index;
    const bool has_failed = status < 0 && status != AVERROR_EOF && status != AVERROR(EAGAIN);
    // A packet of any stream that is corrupt at the end shows a cut. A framer finds cuts itself,
    // and FFmpeg calls the last bytes of bare frames corrupt just for being fewer than it asked
    // for.
    const bool is_corrupt = status >= 0 && ((uint32_t)packet->flags & AV_PKT_FLAG_CORRUPT) &&
                            !demuxer->framer && (is_own || io->eof_reached);
    if (has_failed || is_corrupt || (error_count && (demuxer->traits & PLIM_TRAIT_LOGS_DAMAGE))) {
        plim_warnings_add_damage(demuxer->input.warnings);
    }
    return status;
}

bool plim_demuxer_read(PlimDemuxer* demuxer, AVPacket* packet)
{
    for (uint32_t failure_count = 0; failure_count < MAX_FAILURES;) {
        const int status = read_any(demuxer, packet);
        if (status == AVERROR_EOF) {
            break;
        }
        failure_count += status < 0 && status != AVERROR(EAGAIN);
        if (status < 0 || !demuxer->stream) {
            continue;
        }
        if (!(demuxer->traits & PLIM_TRAIT_INDEXED)) {
            plim_coverage_add_packet(demuxer->coverage, packet);
        }
        if (packet->stream_index == demuxer->stream->index) {
            plim_packet_correct(demuxer, packet);
            return true;
        }
    }
    return false;
}

bool plim_demuxer_seek(PlimDemuxer* demuxer, double time_s)
{
    g_assert(demuxer->container.kind == PLIM_CONTAINER_BOXES);
    const double ticks = time_s / av_q2d(demuxer->stream->time_base);
    return demuxer->av->av_seek_frame(demuxer->format, demuxer->stream->index,
                                      (int64_t)fmin(fmax(ticks, 0.0), 1e18),
                                      AVSEEK_FLAG_BACKWARD) >= 0;
}

static bool is_shorter_than_stated(const PlimDemuxer* demuxer, double decoded_s, double end_s)
{
    const AVStream* const stream = demuxer->stream;
    if (demuxer->traits & PLIM_TRAIT_DURATION) {
        const double last_s = fmax(fmax(decoded_s, end_s), plim_coverage_end_s(demuxer->coverage));
        return last_s + DURATION_SLACK_S < demuxer->duration_s;
    }
    // FFmpeg shortens the duration of an AVI that is cut off. One written to a pipe has a dummy.
    if (plim_demuxer_is_avi(demuxer) && demuxer->extent.is_open_ended) {
        return false;
    }
    const double stated_s =
        (double)(plim_demuxer_is_avi(demuxer) ? stream->nb_frames : stream->duration) *
        av_q2d(stream->time_base);
    if (demuxer->traits & PLIM_TRAIT_EXACT_LENGTH) {
        return decoded_s + 1e-6 < stated_s;
    }
    return (demuxer->traits & PLIM_TRAIT_ROUGH_LENGTH) &&
           fmax(decoded_s, end_s) + ROUGH_LENGTH_SLACK_S < stated_s;
}

/// Where the container's own end is not known, whatever FFmpeg has left or skipped must be
/// accounted for. Returns the offset of what follows.
static uint64_t account_for_rest(PlimDemuxer* demuxer, uint64_t end)
{
    const uint64_t tags = plim_tags_find_last(demuxer->input.source);
    const uint64_t index_bytes = PLIM_TRAILER_BYTES + demuxer->packet_end / 100;
    if (demuxer->container.kind == PLIM_CONTAINER_MEDIA && demuxer->packet_end &&
        plim_tags_skip(demuxer->input.source, demuxer->packet_end) + index_bytes <
            MIN(demuxer->read_end, tags)) {
        plim_warnings_add_unread_rest(demuxer->input.warnings);
    }
    const bool is_at_tags = tags < end && demuxer->read_end + PLIM_TRAILER_BYTES > tags;
    return is_at_tags ? end : MIN(demuxer->read_end, end);
}

static uint64_t finish_bytes(PlimDemuxer* demuxer)
{
    if (demuxer->framer) {
        // If FFmpeg has given up, the streams that follow can still be read.
        uint8_t bytes[4096];
        while (read_framed(demuxer, bytes, sizeof bytes)) {
            plim_warnings_add_damage(demuxer->input.warnings);
        }
        return demuxer->offset;
    }
    const uint64_t end = plim_extent_finish(&demuxer->extent);
    if (plim_extent_is_damaged(&demuxer->extent)) {
        plim_warnings_add_damage(demuxer->input.warnings);
    }
    const bool is_end_known = demuxer->extent.end != UINT64_MAX || demuxer->extent.has_junk;
    return is_end_known ? end : account_for_rest(demuxer, end);
}

uint64_t plim_demuxer_finish(PlimDemuxer* demuxer, double decoded_s, double end_s)
{
    const uint64_t end = finish_bytes(demuxer);
    if (demuxer->stream && is_shorter_than_stated(demuxer, decoded_s, end_s)) {
        plim_warnings_add_damage(demuxer->input.warnings);
    }
    if (demuxer->stream && plim_coverage_has_moved(demuxer->coverage)) {
        plim_warnings_add_loss(demuxer->input.warnings,
                               "has a part whose audio is missing or in another stream, and that "
                               "part was not measured");
    }
    return end;
}
