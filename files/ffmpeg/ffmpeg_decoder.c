#include "files/ffmpeg/ffmpeg.h"

#include "files/base/error.h"
#include "files/ffmpeg/codec.h"
#include "files/ffmpeg/demuxer.h"
#include "files/ffmpeg/samples.h"
#include "files/ffmpeg/streams.h"
#include "files/formats/boxes.h"

#include <errno.h>
#include <string.h>

/// Less than any picture lasts, and more than rounding to pictures adds up to.
#define ROUGH_S 0.004

/// Times in a stream waver, but not by this much.
#define LEAP_S 0.1

#define LONGEST_VORBIS_ORDER 8U

typedef struct {
    PlimDecoder decoder;
    const PlimAv* av;
    PlimDemuxer demuxer;
    AVCodecContext* codec;
    AVPacket* packet;
    bool has_packet; ///< It has been read, and not yet sent
    bool is_drained; ///< There are no more
    AVFrame* frame;
    uint32_t frame_length; ///< Less any padding at the stream's end
    uint32_t given_frames;
    uint64_t mask;     ///< Of the frame that the info was taken from
    bool is_reordered; ///< FFmpeg's order of channels is turned back into the file's
    uint64_t frames;   ///< Decoded so far
    double next_time_s;
} FfmpegDecoder;

static void warn_of_damage(const FfmpegDecoder* self)
{
    plim_warnings_add_damage(self->decoder.input.warnings);
}

static double seconds_of(const FfmpegDecoder* self, int64_t time)
{
    return (double)time * av_q2d(self->demuxer.stream->time_base);
}

/// 0 if the container does not say.
static uint64_t stated_frames(const FfmpegDecoder* self)
{
    const AVStream* const stream = self->demuxer.stream;
    // FFmpeg shortens the duration of an AVI that is cut off.
    const bool is_avi = g_str_equal(self->demuxer.container.demuxer, "avi");
    const double frames = seconds_of(self, is_avi ? stream->nb_frames : stream->duration) *
                          self->decoder.info.rate_hz;
    return frames > 0.0 && frames < 1e18 ? (uint64_t)(frames + 0.5) : 0;
}

/// Opus takes zeros for a packet of silence, where other codings fail.
static bool is_zeroed_opus(const FfmpegDecoder* self)
{
    static const uint8_t zeros[16];
    return self->demuxer.stream->codecpar->codec_id == AV_CODEC_ID_OPUS &&
           self->packet->size >= (int)sizeof zeros &&
           memcmp(self->packet->data, zeros, sizeof zeros) == 0;
}

static bool fetch_packet(FfmpegDecoder* self)
{
    if (!self->has_packet && !self->is_drained) {
        // A tag or another stream may follow the stated samples.
        const bool has_all = (self->demuxer.traits & PLIM_TRAIT_EXACT_LENGTH) && self->frames &&
                             self->frames == stated_frames(self);
        self->has_packet = !has_all && plim_demuxer_read(&self->demuxer, self->packet);
        self->is_drained = !self->has_packet;
        if (self->has_packet && is_zeroed_opus(self)) {
            warn_of_damage(self);
        }
        self->decoder.offset = self->demuxer.offset;
    }
    return self->has_packet;
}

static bool receive_frame(FfmpegDecoder* self)
{
    for (;;) {
        int status = self->av->avcodec_receive_frame(self->codec, self->frame);
        if (status == 0 || status == AVERROR_EOF) {
            return status == 0;
        }
        const bool was_drained = self->is_drained;
        if (status == AVERROR(EAGAIN) && !fetch_packet(self)) {
            status = self->av->avcodec_send_packet(self->codec, NULL);
        } else if (status == AVERROR(EAGAIN)) {
            // An empty packet would be taken for the end.
            status =
                self->packet->size ? self->av->avcodec_send_packet(self->codec, self->packet) : 0;
            self->has_packet = false;
        }
        if (status < 0) {
            warn_of_damage(self);
        }
        if (status < 0 && (was_drained || status == AVERROR(ENOMEM))) {
            return false;
        }
    }
}

static bool is_written_by_ffmpeg(const FfmpegDecoder* self)
{
    const AVDictionaryEntry* const entry =
        self->av->av_dict_get(self->demuxer.format->metadata, "encoder", NULL, 0);
    return entry && g_str_has_prefix(entry->value, "Lavf");
}

static PlimLayout find_layout(const FfmpegDecoder* self)
{
    const PlimDemuxer* const demuxer = &self->demuxer;
    PlimLayout layout = {0};
    // FFmpeg stores its own order in MOV, whichever one its tag stands for.
    if (demuxer->container.kind == PLIM_CONTAINER_BOXES &&
        self->av->av_get_exact_bits_per_sample(self->codec->codec_id) &&
        !is_written_by_ffmpeg(self)) {
        layout = plim_boxes_layout(demuxer->input.source, demuxer->container.start,
                                   (uint32_t)demuxer->stream->index);
    }
    if (layout.channel_count == 0 && !self->is_reordered) {
        plim_speakers_add_mask(&layout, (uint32_t)self->mask);
    }
    return layout;
}

static bool update_info(FfmpegDecoder* self, GError** error)
{
    const AVFrame* const frame = self->frame;
    PlimStreamInfo* const info = &self->decoder.info;
    const uint32_t channel_count = (uint32_t)PLIM_AV_CHANNEL_COUNT(frame);
    if (info->rate_hz && info->rate_hz == (uint32_t)frame->sample_rate &&
        info->channel_count == channel_count && self->mask == PLIM_AV_CHANNEL_MASK(frame)) {
        return true;
    }
    self->mask = PLIM_AV_CHANNEL_MASK(frame);
    self->is_reordered = self->demuxer.container.kind == PLIM_CONTAINER_OGG &&
                         plim_codec_has_vorbis_order(self->demuxer.stream->codecpar) &&
                         channel_count <= LONGEST_VORBIS_ORDER;
    return plim_stream_info_init(info, (uint32_t)frame->sample_rate, channel_count,
                                 find_layout(self),
                                 self->is_reordered ? PLIM_ORDER_VORBIS : PLIM_ORDER_NONE, error);
}

static void check_clock(FfmpegDecoder* self)
{
    const AVFrame* const frame = self->frame;
    if ((self->demuxer.traits & PLIM_TRAIT_STEADY_CLOCK) && frame->pts != AV_NOPTS_VALUE) {
        const double time_s = seconds_of(self, frame->pts);
        if (self->frames && time_s > self->next_time_s + LEAP_S) {
            warn_of_damage(self);
        }
        self->next_time_s = time_s;
    }
    self->next_time_s += (double)frame->nb_samples / frame->sample_rate;
}

/// An encoder fills up its last frame, and an MP4 says how much of that belongs.
static uint32_t trim_padding(FfmpegDecoder* self)
{
    const uint32_t length = (uint32_t)self->frame->nb_samples;
    const uint64_t stated = stated_frames(self);
    const AVCodecDescriptor* const coding = self->codec->codec_descriptor;
    return self->demuxer.container.kind == PLIM_CONTAINER_BOXES && self->frames < stated &&
                   stated < self->frames + length && coding &&
                   !((uint32_t)coding->props & AV_CODEC_PROP_LOSSLESS) && !fetch_packet(self)
               ? (uint32_t)(stated - self->frames)
               : length;
}

/// Moves on to a frame with samples. One outside the limits is an error if it is the first.
static bool next_frame(FfmpegDecoder* self, GError** error)
{
    while (receive_frame(self)) {
        if (self->frame->decode_error_flags) {
            warn_of_damage(self);
        }
        if (self->frame->nb_samples <= 0) {
            continue;
        }
        if (update_info(self, error)) {
            check_clock(self);
            self->frame_length = trim_padding(self);
            self->given_frames = 0;
            self->frames += self->frame_length;
            return true;
        }
        if (error) {
            return false;
        }
        warn_of_damage(self);
    }
    return error && plim_input_fail_empty(&self->decoder.input, error);
}

static void finish(FfmpegDecoder* self)
{
    const uint32_t traits = self->demuxer.traits;
    const double slack_s = traits & PLIM_TRAIT_ROUGH_LENGTH ? ROUGH_S : 0.0;
    if ((traits & ((uint32_t)PLIM_TRAIT_EXACT_LENGTH | PLIM_TRAIT_ROUGH_LENGTH)) &&
        self->frames + (uint64_t)(slack_s * self->decoder.info.rate_hz) < stated_frames(self)) {
        warn_of_damage(self);
    }
    self->decoder.offset = plim_demuxer_finish(&self->demuxer);
}

static uint32_t read_block(PlimDecoder* decoder, float* const* channels)
{
    // For each of FFmpeg's channels, its place in Vorbis.
    static const uint8_t places[LONGEST_VORBIS_ORDER][LONGEST_VORBIS_ORDER] = {
        {0},
        {0, 1},
        {0, 2, 1},
        {0, 1, 2, 3},
        {0, 2, 1, 3, 4},
        {0, 2, 1, 5, 3, 4},
        {0, 2, 1, 6, 5, 3, 4},
        {0, 2, 1, 7, 5, 6, 3, 4},
    };
    FfmpegDecoder* const self = (FfmpegDecoder*)decoder;
    if (self->given_frames == self->frame_length && !next_frame(self, NULL)) {
        finish(self);
        return 0;
    }
    const uint32_t channel_count = decoder->info.channel_count;
    float* targets[PLIM_MAX_FILE_CHANNELS];
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        targets[channel] =
            channels[self->is_reordered ? places[channel_count - 1][channel] : channel];
    }
    const uint32_t frames = MIN(self->frame_length - self->given_frames, PLIM_BLOCK_FRAMES);
    if (!plim_samples_copy(self->frame, self->given_frames, frames, targets)) {
        warn_of_damage(self);
        finish(self);
        return 0;
    }
    self->given_frames += frames;
    return frames;
}

static void close_decoder(PlimDecoder* decoder)
{
    FfmpegDecoder* const self = (FfmpegDecoder*)decoder;
    if (self->av) {
        self->av->av_frame_free(&self->frame);
        self->av->av_packet_free(&self->packet);
        self->av->avcodec_free_context(&self->codec);
    }
    plim_demuxer_close(&self->demuxer);
    g_free(self);
}

static void describe(FfmpegDecoder* self)
{
    const char* const container = self->demuxer.container.name;
    const int bits = self->codec->bits_per_raw_sample;
    g_autofree char* coding =
        plim_streams_name_coding(self->av, self->demuxer.stream->codecpar->codec_id, bits);
    if (!g_str_has_suffix(coding, container)) {
        g_snprintf(self->decoder.text, sizeof self->decoder.text, "%s, %s", container, coding);
    } else if (!g_str_has_suffix(container, coding) && bits) {
        g_snprintf(self->decoder.text, sizeof self->decoder.text, "%s, %d-bit", container, bits);
    } else {
        g_strlcpy(self->decoder.text, coding, sizeof self->decoder.text);
    }
}

static bool start(FfmpegDecoder* self, GError** error)
{
    self->av = self->demuxer.av;
    self->packet = self->av->av_packet_alloc();
    self->frame = self->av->av_frame_alloc();
    if (!self->packet || !self->frame) {
        return plim_av_fail(self->av, AVERROR(ENOMEM), error);
    }
    // Bare frames show their coding only in the first packet.
    fetch_packet(self);
    self->codec = plim_codec_open(self->av, self->demuxer.stream, error);
    return self->codec && next_frame(self, error);
}

PlimDecoder* plim_ffmpeg_decoder_open(const PlimInput* input, const PlimContainer* container,
                                      GError** error)
{
    FfmpegDecoder* const self = g_new0(FfmpegDecoder, 1);
    PlimDecoder* const decoder = &self->decoder;
    *decoder = (PlimDecoder){read_block, close_decoder, *input, .offset = container->start};
    GError* cause = NULL;
    if (!plim_demuxer_open(&self->demuxer, input, container, &decoder->tracks, &cause) ||
        !start(self, &cause)) {
        g_propagate_error(error, cause);
        close_decoder(decoder);
        return NULL;
    }
    describe(self);
    return decoder;
}
