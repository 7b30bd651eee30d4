// The packets of one audio stream of a container. FFmpeg is given the source's bytes and nothing
// else: no name, and no means of opening anything.
#ifndef PLIM_FILES_FFMPEG_DEMUXER_H
#define PLIM_FILES_FFMPEG_DEMUXER_H

#include "files/base/decoder.h"
#include "files/ffmpeg/library.h"
#include "files/formats/container.h"
#include "files/formats/framer.h"

/// How a format is read, and what shows that it has lost audio besides packets that fail.
typedef enum {
    PLIM_TRAIT_ONE_PASS = 1U << 0U,
    PLIM_TRAIT_SKIPS_VIDEO = 1U << 1U, ///< A cut shows even if the other streams are not read
    PLIM_TRAIT_LOGS_DAMAGE =
        1U << 2U, ///< Its demuxer goes on after damage, with only an error line
    PLIM_TRAIT_EXACT_LENGTH = 1U << 3U, ///< It states how many samples there are
    PLIM_TRAIT_ROUGH_LENGTH = 1U << 4U, ///< The same, to within a few milliseconds
    PLIM_TRAIT_STEADY_CLOCK = 1U << 5U, ///< A leap in its times is a hole
} PlimTrait;

typedef struct {
    const PlimAv* av;
    PlimInput input;
    PlimContainer container;
    uint32_t traits;
    PlimFramer* framer;   ///< Null if the bytes go to FFmpeg as they are
    uint32_t frame_bytes; ///< What is left of the framer's piece
    bool has_ended;
    uint64_t offset;
    uint64_t limit;
    AVIOContext* io;
    AVFormatContext* format;
    AVStream* stream;
    uint64_t packet_end; ///< In the source, of the latest packet
    int64_t first_page;  ///< Of the first packet of Vorbis, whose length follows
    uint64_t first_length;
} PlimDemuxer;

/// Opens the container and chooses the stream. The demuxer must not move, and must be closed even
/// if this fails.
bool plim_demuxer_open(PlimDemuxer* demuxer, const PlimInput* input, const PlimContainer* container,
                       PlimStreamList* tracks, GError** error);
void plim_demuxer_close(PlimDemuxer* demuxer);

/// Returns false at the end.
bool plim_demuxer_read(PlimDemuxer* demuxer, AVPacket* packet);

/// Call at the end. Returns where whatever follows the container begins.
uint64_t plim_demuxer_finish(PlimDemuxer* demuxer);

#endif
