#include "files/ffmpeg/frames.h"

#include "files/ffmpeg/codec.h"
#include "files/ffmpeg/samples.h"
#include "files/formats/boxes.h"

#include <errno.h>
#include <string.h>

#define LONGEST_VORBIS_ORDER 8U

/// Parametric stereo starts with the first SBR header, which a broadcast repeats within so many
/// frames.
#define MAX_FRAMES_AHEAD 48U

/// A codec that starts in mid-stream is right after this long.
#define PRE_ROLL_S 0.5

static void warn_of_damage(const PlimFrames* self)
{
    plim_warnings_add_damage(self->demuxer->input.warnings);
}

static bool is_aac(const PlimFrames* self)
{
    return self->codec->codec_id == AV_CODEC_ID_AAC ||
           self->codec->codec_id == AV_CODEC_ID_AAC_LATM;
}

/// Opus takes zeros for a packet of silence, where other codings fail.
static bool is_zeroed_opus(const PlimFrames* self)
{
    static const uint8_t zeros[16];
    return self->demuxer->stream->codecpar->codec_id == AV_CODEC_ID_OPUS &&
           self->packet->size >= (int)sizeof zeros &&
           memcmp(self->packet->data, zeros, sizeof zeros) == 0;
}

static bool fetch_packet(PlimFrames* self)
{
    if (!self->has_packet && !self->is_drained) {
        self->has_packet = plim_demuxer_read(self->demuxer, self->packet);
        self->is_drained = !self->has_packet;
        if (self->has_packet && is_zeroed_opus(self)) {
            warn_of_damage(self);
        }
    }
    return self->has_packet;
}

static int send_packet(PlimFrames* self)
{
    const PlimAv* const av = self->demuxer->av;
    if (!fetch_packet(self)) {
        return av->avcodec_send_packet(self->codec, NULL);
    }
    self->has_packet = false;
    // An empty packet would be taken for the end.
    const int status = self->packet->size ? av->avcodec_send_packet(self->codec, self->packet) : 0;
    // LATM's decoder puts the configuration into the extradata as it finds it.
    if (is_aac(self) && self->codec->extradata_size > 0) {
        self->aac = plim_aac_config_parse(
            (PlimBytes){self->codec->extradata, (size_t)self->codec->extradata_size});
    }
    if (is_aac(self)) {
        plim_aac_config_update(&self->aac,
                               (PlimBytes){self->packet->data, (size_t)self->packet->size});
    }
    return status;
}

/// FFmpeg gives mono HE-AAC as two equal channels, in case parametric stereo should turn up.
static bool is_doubled_mono(const PlimFrames* self, const AVFrame* frame)
{
    return self->aac.is_mono && !self->has_parametric_stereo && PLIM_AV_CHANNEL_COUNT(frame) == 2 &&
           frame->format == AV_SAMPLE_FMT_FLTP;
}

static bool decode(PlimFrames* self, AVFrame* frame)
{
    enum {
        PROFILE_HE_AAC_V2 = 28
    };
    int status = 0;
    while ((status = self->demuxer->av->avcodec_receive_frame(self->codec, frame)) != 0) {
        const bool was_drained = self->is_drained;
        if (status == AVERROR_EOF) {
            return false;
        }
        status = status == AVERROR(EAGAIN) ? send_packet(self) : status;
        if (status < 0) {
            warn_of_damage(self);
        }
        if (status < 0 && (was_drained || status == AVERROR(ENOMEM))) {
            return false;
        }
    }
    if (frame->decode_error_flags) {
        warn_of_damage(self);
    }
    if (is_doubled_mono(self, frame)) {
        // FFmpeg names this profile for each frame with parametric stereo, but also for the one in
        // which it first meets SBR.
        const bool was_named_stereo = self->is_named_stereo;
        self->is_named_stereo = self->codec->profile == PROFILE_HE_AAC_V2;
        self->has_parametric_stereo =
            (was_named_stereo && self->is_named_stereo) ||
            memcmp(frame->data[0], frame->data[1], (size_t)frame->nb_samples * sizeof(float)) != 0;
    }
    return true;
}

static void decode_ahead(PlimFrames* self)
{
    const PlimAv* const av = self->demuxer->av;
    while (is_doubled_mono(self, self->frame) && self->ahead.length < MAX_FRAMES_AHEAD) {
        AVFrame* frame = av->av_frame_alloc();
        if (!frame || !decode(self, frame)) {
            av->av_frame_free(&frame);
            return;
        }
        g_queue_push_tail(&self->ahead, frame);
    }
}

static void drop_frames_ahead(PlimFrames* self)
{
    for (AVFrame* frame = NULL; (frame = g_queue_pop_head(&self->ahead));) {
        self->demuxer->av->av_frame_free(&frame);
    }
}

static bool take_frame(PlimFrames* self)
{
    do {
        if (self->ahead.length) {
            self->demuxer->av->av_frame_free(&self->frame);
            self->frame = g_queue_pop_head(&self->ahead);
        } else if (!decode(self, self->frame)) {
            return false;
        }
    } while (self->frame->nb_samples <= 0);
    return true;
}

static bool is_written_by_ffmpeg(const PlimDemuxer* demuxer)
{
    const AVDictionaryEntry* const entry =
        demuxer->av->av_dict_get(demuxer->format->metadata, "encoder", NULL, 0);
    return entry && g_str_has_prefix(entry->value, "Lavf");
}

/// FFmpeg numbers its speakers as the bits of a WAV's mask.
static PlimLayout layout_of(const AVFrame* frame)
{
    PlimLayout layout = {0};
    plim_speakers_add_mask(&layout, (uint32_t)PLIM_AV_CHANNEL_MASK(frame));
#if PLIM_AV_HAS_LAYOUTS
    if (frame->ch_layout.order == AV_CHANNEL_ORDER_CUSTOM) {
        layout.channel_count = MIN((uint32_t)frame->ch_layout.nb_channels, PLIM_MAX_CHANNELS);
        for (uint32_t channel = 0; channel < layout.channel_count; ++channel) {
            layout.speakers[channel] =
                plim_speakers_of_mask_bit((uint32_t)frame->ch_layout.u.map[channel].id);
        }
    }
#endif
    return layout;
}

static PlimLayout find_layout(const PlimFrames* self, uint32_t channel_count)
{
    const PlimDemuxer* const demuxer = self->demuxer;
    PlimLayout layout = {0};
    // FFmpeg stores its own order in MOV, whichever one its tag stands for.
    if (demuxer->container.kind == PLIM_CONTAINER_BOXES &&
        demuxer->av->av_get_exact_bits_per_sample(self->codec->codec_id) &&
        !is_written_by_ffmpeg(demuxer)) {
        layout = plim_boxes_layout(demuxer->input.source, demuxer->container.start,
                                   (uint32_t)demuxer->stream->index);
    }
    if (layout.channel_count == 0 && !self->is_reordered) {
        layout = layout_of(self->frame);
    }
    // Where FFmpeg cannot name AAC's channels, it leaves them in the order of the stream.
    const bool is_unnamed =
        plim_speakers_count(&layout, PLIM_SPEAKER_OTHER) == layout.channel_count;
    return is_unnamed && self->aac.layout.channel_count == channel_count ? self->aac.layout
                                                                         : layout;
}

static bool update_info(PlimFrames* self, GError** error)
{
    const AVFrame* const frame = self->frame;
    PlimStreamInfo* const info = &self->info;
    const uint32_t channel_count =
        is_doubled_mono(self, frame) ? 1 : (uint32_t)PLIM_AV_CHANNEL_COUNT(frame);
    if (info->rate_hz && info->rate_hz == (uint32_t)frame->sample_rate &&
        info->channel_count == channel_count && self->mask == PLIM_AV_CHANNEL_MASK(frame)) {
        return true;
    }
    self->mask = PLIM_AV_CHANNEL_MASK(frame);
    self->is_reordered = self->demuxer->container.kind == PLIM_CONTAINER_OGG &&
                         plim_codec_has_vorbis_order(self->demuxer->stream->codecpar) &&
                         channel_count <= LONGEST_VORBIS_ORDER;
    if (plim_stream_info_init(info, (uint32_t)frame->sample_rate, channel_count,
                              find_layout(self, channel_count),
                              self->is_reordered ? PLIM_ORDER_VORBIS : PLIM_ORDER_NONE, error)) {
        return true;
    }
    const AVCodecDescriptor* const coding = self->codec->codec_descriptor;
    if (coding && (g_str_has_prefix(coding->name, "dsd") || g_str_equal(coding->name, "dst"))) {
        g_prefix_error(error, "is DSD, which as PCM ");
    }
    return false;
}

bool plim_frames_open(PlimFrames* frames, PlimDemuxer* demuxer, GError** error)
{
    const PlimAv* const av = demuxer->av;
    frames->demuxer = demuxer;
    frames->packet = av->av_packet_alloc();
    frames->frame = av->av_frame_alloc();
    if (!frames->packet || !frames->frame) {
        return plim_av_fail(av, AVERROR(ENOMEM), error);
    }
    // Bare frames show their coding only in the first packet.
    fetch_packet(frames);
    frames->codec = plim_codec_open(av, demuxer->stream, error);
    if (!frames->codec) {
        return false;
    }
    if (!take_frame(frames)) {
        plim_demuxer_finish(demuxer, 0.0, 0.0);
        return plim_input_fail_empty(&demuxer->input, error);
    }
    decode_ahead(frames);
    return update_info(frames, error);
}

void plim_frames_close(PlimFrames* frames)
{
    if (frames->demuxer) {
        const PlimAv* const av = frames->demuxer->av;
        drop_frames_ahead(frames);
        av->av_frame_free(&frames->frame);
        av->av_packet_free(&frames->packet);
        av->avcodec_free_context(&frames->codec);
    }
}

bool plim_frames_next(PlimFrames* frames)
{
    while (take_frame(frames)) {
        if (update_info(frames, NULL)) {
            return true;
        }
        warn_of_damage(frames);
    }
    return false;
}

bool plim_frames_is_last(PlimFrames* frames)
{
    return frames->ahead.length == 0 && !fetch_packet(frames);
}

bool plim_frames_seek(PlimFrames* frames, double time_s)
{
    drop_frames_ahead(frames);
    frames->demuxer->av->avcodec_flush_buffers(frames->codec);
    frames->has_packet = false;
    frames->is_drained = false;
    return plim_demuxer_seek(frames->demuxer, time_s - PRE_ROLL_S);
}

bool plim_frames_copy(const PlimFrames* frames, uint32_t first, uint32_t count,
                      float* const* channels)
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
    if (!frames->is_reordered) {
        return plim_samples_copy(frames->frame, first, count, channels);
    }
    float* targets[LONGEST_VORBIS_ORDER];
    for (uint32_t channel = 0; channel < frames->info.channel_count; ++channel) {
        targets[channel] = channels[places[frames->info.channel_count - 1][channel]];
    }
    return plim_samples_copy(frames->frame, first, count, targets);
}
