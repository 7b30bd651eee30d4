#include "files/ffmpeg/packet.h"

#include "files/formats/avi.h"

#include <string.h>

/// Takes up to `frames` off the padding that FFmpeg would trim from the end of the packet.
static void reduce_trim(AVPacket* packet, uint64_t frames)
{
    for (int i = 0; i < packet->side_data_elems; ++i) {
        const AVPacketSideData* const side = &packet->side_data[i];
        if (side->type == AV_PKT_DATA_SKIP_SAMPLES && side->size >= 8) {
            const uint64_t trim = plim_bytes_number(side->data + 4, 4, false);
            const uint32_t less = GUINT32_TO_LE((uint32_t)(trim - MIN(trim, frames)));
            memcpy(side->data + 4, &less, sizeof less);
        }
    }
}

/// FFmpeg trims too much in two cases. ALAC's last packet decodes without padding, but FFmpeg 9
/// still takes off what a CAF states. And in Vorbis of only one page, it forgets that the first
/// packet gives no samples.
static void correct_trim(PlimDemuxer* demuxer, AVPacket* packet)
{
    const enum AVCodecID coding = demuxer->stream->codecpar->codec_id;
    if (demuxer->packet_count++ == 0) {
        demuxer->first_page = packet->pts == 0 ? packet->pos : -1;
        demuxer->first_length = (uint64_t)MAX(packet->duration, 0);
    }
    if (coding == AV_CODEC_ID_ALAC) {
        reduce_trim(packet, UINT64_MAX);
    } else if (coding == AV_CODEC_ID_VORBIS && demuxer->framer &&
               packet->pos == demuxer->first_page) {
        reduce_trim(packet, demuxer->first_length);
    }
}

/// FFmpeg's timestamps leave out the gaps of an AVI.
static void restore_avi_gaps(PlimDemuxer* demuxer, AVPacket* packet)
{
    enum {
        CHUNK_HEADER_BYTES = 8
    };
    const uint64_t start = demuxer->container.start;
    if (packet->pos >= CHUNK_HEADER_BYTES) {
        const uint64_t last = (uint64_t)MAX(demuxer->last_position - CHUNK_HEADER_BYTES, 0);
        const uint64_t count =
            plim_avi_count_empty_chunks(demuxer->input.source, start + last,
                                        start + (uint64_t)packet->pos - CHUNK_HEADER_BYTES);
        // Even one is a lost frame, unless the stream is timed by its bytes or has yet to begin.
        if (count && packet->duration == 1 && last) {
            plim_warnings_add_damage(demuxer->input.warnings);
        }
        demuxer->avi_gap_ticks += count;
    }
    if (packet->pts != AV_NOPTS_VALUE) {
        packet->pts = (int64_t)((uint64_t)packet->pts + demuxer->avi_gap_ticks);
    }
}

static void correct_time(PlimDemuxer* demuxer, AVPacket* packet)
{
    if (plim_demuxer_is_avi(demuxer)) {
        restore_avi_gaps(demuxer, packet);
    }
    // Only the first frame of a Matroska block has a time. FFmpeg's guesses for the others are far
    // out if the track states another rate than the one decoded, as Opus may.
    const bool is_laced = g_str_equal(demuxer->container.demuxer, "matroska") &&
                          (packet->pos < 0 || packet->pos == demuxer->last_position);
    if (is_laced) {
        packet->pts = packet->dts = AV_NOPTS_VALUE;
    }
    demuxer->last_position = MAX(demuxer->last_position, packet->pos);
    // FFmpeg would drop the start of an MP4's fragments whose time has begun again.
    packet->flags = (int)((uint32_t)packet->flags & ~(uint32_t)AV_PKT_FLAG_DISCARD);
}

void plim_packet_correct(PlimDemuxer* demuxer, AVPacket* packet)
{
    correct_trim(demuxer, packet);
    correct_time(demuxer, packet);
}
