#include "files/ffmpeg/coverage.h"

#include <math.h>

/// Streams that play together are stored less than this apart.
#define INTERLEAVE_S 1.0

/// Where a stream plays, on a clock that runs through the whole file. Timestamps will not do for
/// that, since each service of a multiplex has its own, and they start again in joined recordings.
typedef struct {
    bool has_begun;
    double start_s;
    double end_s;
    double stamp_s; ///< The timestamp that `end_s` stands for
} Span;

struct PlimCoverage {
    const AVFormatContext* format;
    uint32_t own_index;
    uint32_t ignored_count; ///< So many streams, from the first, are other programmes
    GArray* spans;          ///< Of Span, by the index of the stream
    double now_s;           ///< The furthest that any span reaches
    double end_stamp_s;
    bool is_left_out; ///< Another recording has begun, and the measured stream has not joined in
    bool has_hole;    ///< It joined in only much later
};

PlimCoverage* plim_coverage_new(const AVFormatContext* format, const AVStream* own, bool is_chosen)
{
    PlimCoverage* const coverage = g_new(PlimCoverage, 1);
    *coverage = (PlimCoverage){
        .format = format,
        .own_index = (uint32_t)own->index,
        .ignored_count = is_chosen ? format->nb_streams : 0,
        .spans = g_array_new(FALSE, TRUE, sizeof(Span)),
    };
    g_array_set_size(coverage->spans, format->nb_streams);
    return coverage;
}

void plim_coverage_free(PlimCoverage* coverage)
{
    g_array_unref(coverage->spans);
    g_free(coverage);
}

static Span* find_span(PlimCoverage* coverage, uint32_t index)
{
    g_array_set_size(coverage->spans, MAX(coverage->spans->len, index + 1));
    return &g_array_index(coverage->spans, Span, index);
}

void plim_coverage_add_packet(PlimCoverage* coverage, const AVPacket* packet)
{
    const uint32_t index = (uint32_t)packet->stream_index;
    const AVStream* const stream = coverage->format->streams[index];
    const int64_t stamp = packet->pts == AV_NOPTS_VALUE ? packet->dts : packet->pts;
    if (stamp == AV_NOPTS_VALUE) {
        return;
    }
    const double stamp_s = (double)stamp * av_q2d(stream->time_base);
    Span* const span = find_span(coverage, index);
    const double step_s = span->has_begun ? stamp_s - span->stamp_s : 0.0;
    // A picture may not say how long it lasts.
    const double length_s =
        packet->duration > 0 ? (double)packet->duration * av_q2d(stream->time_base) : step_s;
    coverage->end_stamp_s = fmax(coverage->end_stamp_s, stamp_s + fmax(length_s, 0.0));
    const enum AVMediaType type = stream->codecpar->codec_type;
    if (type != AVMEDIA_TYPE_AUDIO && type != AVMEDIA_TYPE_VIDEO) {
        return;
    }
    const bool is_own = index == coverage->own_index;
    const bool starts_again = step_s < -INTERLEAVE_S;
    if (!span->has_begun) {
        *span = (Span){true, coverage->now_s, coverage->now_s, stamp_s};
    } else if (starts_again) {
        coverage->has_hole |= is_own && coverage->now_s - span->end_s > 2.0 * INTERLEAVE_S;
        *span = (Span){true, span->start_s, coverage->now_s, stamp_s};
    } else if (step_s > 0.0) {
        span->end_s += step_s;
        span->stamp_s = stamp_s;
    }
    coverage->is_left_out = !is_own && (coverage->is_left_out || starts_again);
    coverage->now_s = fmax(coverage->now_s, span->end_s);
}

void plim_coverage_add_span(PlimCoverage* coverage, uint32_t index, double start_s, double length_s)
{
    *find_span(coverage, index) = (Span){true, start_s, start_s + length_s, 0.0};
}

/// Whether `next` begins well after `first` does, and carries on when that has ended.
static bool takes_over(const Span* next, const Span* first)
{
    return next->start_s > first->start_s + INTERLEAVE_S &&
           (next->end_s > first->end_s + INTERLEAVE_S || next->start_s >= first->end_s);
}

bool plim_coverage_has_moved(const PlimCoverage* coverage)
{
    AVStream* const* const streams = coverage->format->streams;
    const Span* const own = &g_array_index(coverage->spans, Span, coverage->own_index);
    for (uint32_t i = coverage->ignored_count; own->has_begun && i < coverage->spans->len; ++i) {
        const Span* const other = &g_array_index(coverage->spans, Span, i);
        if (streams[i]->codecpar->codec_type == AVMEDIA_TYPE_AUDIO && other->has_begun &&
            i != coverage->own_index && (takes_over(other, own) || takes_over(own, other))) {
            return true;
        }
    }
    return coverage->is_left_out || coverage->has_hole;
}

double plim_coverage_end_s(const PlimCoverage* coverage)
{
    return coverage->end_stamp_s;
}
