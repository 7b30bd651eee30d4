// What can be learnt of a file through FFmpeg without decoding it.
#include "files/ffmpeg/ffmpeg.h"

#include "files/ffmpeg/demuxer.h"
#include "files/formats/tags.h"

#include <string.h>

/// Bare frames are recognised only by a long row of them.
#define PROBE_BYTES ((size_t)192 << 10U)

/// Below this, a score is a guess from a few bytes.
#define MIN_SCORE 33

/// Whether a format is not to be read although FFmpeg knows it.
static bool is_excluded(const char* name)
{
    // Lists of other files; formats that are read without FFmpeg; pictures; and music to be
    // rendered.
    static const char* const patterns[] = {
        "concat", "dash", "hls",    "imf", "sdp",  "vobsub", "aac",     "ac3",   "eac3", "flac",
        "mp3",    "ogg",  "*_pipe", "gif", "apng", "ico",    "image2*", "mjpeg", "sbg",  "lib*",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(patterns); ++i) {
        if (g_pattern_match_simple(patterns[i], name)) {
            return true;
        }
    }
    return false;
}

static const char* name_format(const char* demuxer)
{
    static const char* const names[][2] = {
        {"loas", "LATM"},     {"mpc", "Musepack"}, {"mpc8", "Musepack"}, {"mpegts", "MPEG-TS"},
        {"mpeg", "MPEG-PS"},  {"mov", "MP4"},      {"rm", "RealMedia"},  {"shn", "Shorten"},
        {"truehd", "TrueHD"}, {"dtshd", "DTS-HD"}, {"spdif", "S/PDIF"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        if (g_str_equal(demuxer, names[i][0])) {
            return names[i][1];
        }
    }
    g_autofree char* capitals = g_ascii_strup(demuxer, -1);
    return g_intern_string(g_strdelimit(capitals, "_", ' '));
}

PlimContainer plim_ffmpeg_probe(PlimSource* source, uint64_t offset)
{
    const PlimContainer unknown = {.start = offset};
    const PlimAv* const av = plim_av_load("", NULL);
    if (!av) {
        return unknown;
    }
    g_autofree uint8_t* bytes = g_malloc0(PROBE_BYTES + AVPROBE_PADDING_SIZE);
    AVProbeData data = {"", bytes, (int)plim_source_read(source, offset, bytes, PROBE_BYTES), NULL};
    int score = 0;
    const AVInputFormat* const format = av->av_probe_input_format3(&data, 1, &score);
    if (!format || score < MIN_SCORE) {
        return unknown;
    }
    // A demuxer may have several names, with commas between them.
    g_autofree char* demuxer = g_strndup(format->name, strcspn(format->name, ","));
    if (is_excluded(demuxer)) {
        return unknown;
    }
    return (PlimContainer){g_str_equal(demuxer, "mov") ? PLIM_CONTAINER_BOXES
                                                       : PLIM_CONTAINER_MEDIA,
                           name_format(demuxer), g_intern_string(demuxer), offset};
}

static bool has_stream(const AVFormatContext* format, enum AVMediaType type)
{
    for (uint32_t i = 0; i < format->nb_streams; ++i) {
        const AVStream* const stream = format->streams[i];
        if (stream->codecpar->codec_type == type &&
            !((uint32_t)stream->disposition & AV_DISPOSITION_ATTACHED_PIC)) {
            return true;
        }
    }
    return false;
}

/// Reads on to the end, since audio may begin late, or be in the part of a file that is missing.
static bool is_whole(PlimDemuxer* demuxer)
{
    AVPacket* packet = demuxer->av->av_packet_alloc();
    if (!packet) {
        return false;
    }
    if (demuxer->framer || (demuxer->traits & PLIM_TRAIT_UNLISTED)) {
        plim_demuxer_read(demuxer, packet);
    }
    demuxer->av->av_packet_free(&packet);
    PlimSource* const source = demuxer->input.source;
    const uint64_t end = plim_demuxer_finish(demuxer, 0.0, 0.0);
    return !demuxer->input.warnings->lost_audio &&
           plim_source_ends_by(source, plim_tags_skip(source, end));
}

static PlimContent classify(PlimDemuxer* demuxer)
{
    const AVFormatContext* const format = demuxer->format;
    const bool is_accounted_for = !has_stream(format, AVMEDIA_TYPE_AUDIO) && is_whole(demuxer);
    if (has_stream(format, AVMEDIA_TYPE_AUDIO)) {
        return PLIM_CONTENT_AUDIO;
    }
    if (has_stream(format, AVMEDIA_TYPE_VIDEO)) {
        return is_accounted_for ? PLIM_CONTENT_SILENT_VIDEO : PLIM_CONTENT_AUDIO;
    }
    return has_stream(format, AVMEDIA_TYPE_SUBTITLE) ? PLIM_CONTENT_OTHER : PLIM_CONTENT_AUDIO;
}

PlimContent plim_ffmpeg_find_content(PlimSource* source, const PlimContainer* container)
{
    PlimWarnings warnings;
    plim_warnings_init(&warnings);
    PlimDemuxer demuxer;
    const bool is_open =
        plim_demuxer_open(&demuxer, &(PlimInput){source, &warnings, 0}, container, NULL);
    const PlimContent content = is_open ? classify(&demuxer) : PLIM_CONTENT_AUDIO;
    plim_demuxer_close(&demuxer);
    plim_warnings_clear(&warnings);
    return content;
}
