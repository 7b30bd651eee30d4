// The packets of one audio stream of a container. FFmpeg is given the source's bytes and nothing
// else: no name, and no means of opening anything.
#ifndef PLIM_FILES_FFMPEG_DEMUXER_H
#define PLIM_FILES_FFMPEG_DEMUXER_H

#include "files/base/decoder.h"
#include "files/ffmpeg/coverage.h"
#include "files/formats/extent.h"
#include "files/formats/framer.h"

/// How a format is read, and what it states that the audio can be checked against.
typedef enum {
    PLIM_TRAIT_ONE_PASS = 1U << 0U,     ///< It can be read from a pipe
    PLIM_TRAIT_INDEXED = 1U << 1U,      ///< One stream can be read without the others
    PLIM_TRAIT_UNLISTED = 1U << 2U,     ///< Only the packets show what streams there are
    PLIM_TRAIT_LOGS_DAMAGE = 1U << 3U,  ///< FFmpeg goes on after damage, and only logs an error
    PLIM_TRAIT_EXACT_LENGTH = 1U << 4U, ///< It states how many samples there are
    PLIM_TRAIT_ROUGH_LENGTH = 1U << 5U, ///< The same, to within a few milliseconds
    PLIM_TRAIT_DURATION = 1U << 6U,     ///< It may state how long its longest stream is
    PLIM_TRAIT_TIMESTAMPS = 1U << 7U,
    PLIM_TRAIT_PRECISE_TIMESTAMPS = 1U << 8U,
} PlimTrait;

typedef struct {
    const PlimAv* av;
    PlimInput input;
    PlimContainer container;
    uint32_t traits;
    PlimFramer* framer;   ///< Null if the bytes go to FFmpeg as they are
    uint32_t frame_bytes; ///< What is left of the framer's frame
    bool has_ended;       ///< The framer has
    PlimExtent extent;
    uint64_t offset;
    AVIOContext* io;
    AVFormatContext* format;
    double duration_s; ///< Of the longest stream, as the header states it; or 0
    AVStream* stream;
    PlimCoverage* coverage;
    uint64_t packet_count;  ///< Of the stream, so far
    uint64_t read_end;      ///< In the source: the furthest that FFmpeg has consumed
    uint64_t packet_end;    ///< The same, of any stream's packets. 0 if they have no positions
    int64_t first_page;     ///< The position of the first packet of Vorbis
    uint64_t first_length;  ///< In samples, of that packet
    int64_t last_position;  ///< Of the stream's latest packet
    uint64_t avi_gap_ticks; ///< The empty chunks of an AVI up to there
} PlimDemuxer;

static inline bool plim_demuxer_is_avi(const PlimDemuxer* demuxer)
{
    return g_str_equal(demuxer->container.demuxer, "avi");
}

/// The demuxer must not move, and must be closed even if this fails.
bool plim_demuxer_open(PlimDemuxer* demuxer, const PlimInput* input, const PlimContainer* container,
                       GError** error);
void plim_demuxer_close(PlimDemuxer* demuxer);

/// Chooses the stream that the input asks for. See plim_streams_choose().
bool plim_demuxer_choose(PlimDemuxer* demuxer, PlimStreamList* tracks, GError** error);

/// Returns false at the end. Until a stream is chosen, it passes over all packets.
bool plim_demuxer_read(PlimDemuxer* demuxer, AVPacket* packet);

/// Goes back to a packet at or before `time_s`. Only for MP4 and MOV.
bool plim_demuxer_seek(PlimDemuxer* demuxer, double time_s);

/// Call at the end, with how long the decoded audio is and the timestamp at which it ends. Warns
/// unless that accounts for the container's lengths, bytes and streams. Returns the offset of
/// whatever follows the container.
uint64_t plim_demuxer_finish(PlimDemuxer* demuxer, double decoded_s, double end_s);

#endif
