// Lays a stream's frames out in time: silence where packets are missing, and only the spans that an
// edit list plays.
#include "files/ffmpeg/ffmpeg.h"

#include "files/ffmpeg/clock.h"
#include "files/ffmpeg/frames.h"
#include "files/ffmpeg/streams.h"
#include "files/formats/boxes.h"

#include <math.h>

typedef struct {
    PlimDecoder decoder;
    PlimDemuxer demuxer;
    PlimFrames frames;
    PlimClock clock;
    bool has_frame;        ///< The latest frame may hold more for an edit to play
    uint32_t frame_length; ///< Less any padding at the stream's end
    double gap_s;          ///< Missing just before that frame
    uint64_t decoded_frames;
    GArray* edits; ///< Of PlimEdit
    uint32_t edit_index;
    bool edit_has_begun;
    double silence_s; ///< Put in so far

    // What is still to be handed out: first silence, and then a span of the frame.
    uint64_t silent_frames;
    uint32_t span_start;
    uint32_t span_end;
} FfmpegDecoder;

static PlimEdit* edit_at(const FfmpegDecoder* self, uint32_t index)
{
    return &g_array_index(self->edits, PlimEdit, index);
}

static bool is_mp4(const FfmpegDecoder* self)
{
    return self->demuxer.container.kind == PLIM_CONTAINER_BOXES;
}

/// Where an MP4 says that the track's media end. 0 for any other format.
static double find_media_end(const FfmpegDecoder* self)
{
    const AVStream* const stream = self->demuxer.stream;
    return is_mp4(self) ? (double)MAX(stream->duration, 0) * av_q2d(stream->time_base) : 0.0;
}

/// How many samples of the latest frame come before `time_s`.
static uint32_t count_before(const FfmpegDecoder* self, double time_s)
{
    const double count = round((time_s - self->clock.start_s) * self->frames.info.rate_hz);
    return (uint32_t)fmin(fmax(count, 0.0), self->frame_length);
}

static void place_frame(FfmpegDecoder* self)
{
    const AVFrame* const frame = self->frames.frame;
    const bool is_stamped =
        (self->demuxer.traits & PLIM_TRAIT_TIMESTAMPS) && frame->pts != AV_NOPTS_VALUE;
    self->gap_s = plim_clock_advance(
        &self->clock, is_stamped ? (double)frame->pts * self->clock.tick_s : (double)NAN,
        (double)frame->nb_samples / frame->sample_rate);
    self->has_frame = true;
    self->frame_length = (uint32_t)frame->nb_samples;
    self->decoded_frames += self->frame_length;
    // A lossy encoder fills up its last frame, and an MP4 says how much of that belongs.
    const AVCodecDescriptor* const coding = self->frames.codec->codec_descriptor;
    const uint32_t stated_length = is_mp4(self) ? count_before(self, find_media_end(self)) : 0;
    if (stated_length > 0 && stated_length < self->frame_length && coding &&
        !((uint32_t)coding->props & AV_CODEC_PROP_LOSSLESS) && plim_frames_is_last(&self->frames)) {
        self->frame_length = stated_length;
    }
}

static void reset_clock(FfmpegDecoder* self)
{
    self->clock = (PlimClock){.tick_s = av_q2d(self->demuxer.stream->time_base),
                              .is_precise = self->demuxer.traits & PLIM_TRAIT_PRECISE_TIMESTAMPS};
}

static void add_silence(FfmpegDecoder* self, double length_s)
{
    if (self->silence_s + length_s > PLIM_MAX_SILENCE_S) {
        plim_warnings_add_loss(self->decoder.input.warnings,
                               "has gaps of over an hour, which were left out of its time");
        return;
    }
    self->silence_s += length_s;
    self->silent_frames += (uint64_t)round(length_s * self->frames.info.rate_hz);
}

/// Moves on to the next edit, and seeks if it begins before what has been decoded.
static void next_edit(FfmpegDecoder* self)
{
    self->edit_has_begun = false;
    if (++self->edit_index == self->edits->len || isnan(edit_at(self, self->edit_index)->start_s)) {
        return;
    }
    const double start_s = edit_at(self, self->edit_index)->start_s;
    if (start_s < (self->has_frame ? self->clock.start_s : self->clock.end_s)) {
        self->has_frame = false;
        reset_clock(self);
        if (!plim_frames_seek(&self->frames, start_s)) {
            plim_warnings_add_damage(self->decoder.input.warnings);
        }
    }
}

/// Sets out what the edit plays of the latest frame, and of the gap before it.
static void play_frame(FfmpegDecoder* self, double start_s, double end_s)
{
    const double missing_s =
        fmin(self->clock.start_s, end_s) - fmax(self->clock.start_s - self->gap_s, start_s);
    if (self->gap_s > 0.0 && missing_s > 0.0) {
        plim_warnings_add_loss(
            self->decoder.input.warnings,
            "is cut off or damaged: its timestamps have a gap, which was measured "
            "as silence");
        add_silence(self, missing_s);
    }
    self->span_start = self->edit_has_begun ? 0 : count_before(self, start_s);
    self->span_end = MAX(count_before(self, end_s), self->span_start);
    self->edit_has_begun = self->edit_has_begun || self->span_end > self->span_start;
    self->has_frame = self->span_end < self->frame_length;
    if (self->has_frame) {
        next_edit(self);
    }
}

/// Takes one step through the edits, which may or may not set out something to hand out.
static void advance(FfmpegDecoder* self)
{
    const PlimEdit* const edit = edit_at(self, self->edit_index);
    if (isnan(edit->start_s)) {
        add_silence(self, edit->length_s);
        next_edit(self);
        return;
    }
    const bool is_open = isinf(edit->length_s);
    const double end_s = is_open ? (double)INFINITY : edit->start_s + edit->length_s;
    if (self->has_frame) {
        play_frame(self, edit->start_s, end_s);
    } else if (plim_frames_next(&self->frames)) {
        place_frame(self);
    } else {
        if (is_mp4(self) &&
            self->clock.end_s + PLIM_EDIT_SLACK_S < (is_open ? find_media_end(self) : end_s)) {
            plim_warnings_add_damage(self->decoder.input.warnings);
        }
        next_edit(self);
    }
}

static uint32_t finish(FfmpegDecoder* self)
{
    self->decoder.offset = plim_demuxer_finish(
        &self->demuxer, (double)self->decoded_frames / self->frames.info.rate_hz,
        self->clock.end_s);
    return 0;
}

static uint32_t read_block(PlimDecoder* decoder, float* const* channels)
{
    FfmpegDecoder* const self = (FfmpegDecoder*)decoder;
    while (self->silent_frames == 0 && self->span_start == self->span_end) {
        if (self->edit_index == self->edits->len) {
            return finish(self);
        }
        advance(self);
    }
    decoder->info = self->frames.info;
    decoder->offset = self->demuxer.offset;
    if (self->silent_frames) {
        return plim_decoder_give_silence(decoder, &self->silent_frames, channels);
    }
    const uint32_t frames = MIN(self->span_end - self->span_start, PLIM_BLOCK_FRAMES);
    if (!plim_frames_copy(&self->frames, self->span_start, frames, channels)) {
        plim_warnings_add_damage(decoder->input.warnings);
        return finish(self);
    }
    self->span_start += frames;
    return frames;
}

static void close_decoder(PlimDecoder* decoder)
{
    FfmpegDecoder* const self = (FfmpegDecoder*)decoder;
    g_clear_pointer(&self->edits, g_array_unref);
    plim_frames_close(&self->frames);
    plim_demuxer_close(&self->demuxer);
    g_free(self);
}

/// Call with the first frame placed. Pauses before and after the audio are no part of it.
static void read_edits(FfmpegDecoder* self)
{
    const PlimDemuxer* const demuxer = &self->demuxer;
    GArray* const edits = is_mp4(self)
                              ? plim_boxes_edits(demuxer->input.source, demuxer->container.start,
                                                 (uint32_t)demuxer->stream->index)
                              : g_array_new(FALSE, FALSE, sizeof(PlimEdit));
    self->edits = edits;
    while (edits->len && isnan(edit_at(self, edits->len - 1)->start_s)) {
        g_array_set_size(edits, edits->len - 1);
    }
    while (self->edit_index < edits->len && isnan(edit_at(self, self->edit_index)->start_s)) {
        ++self->edit_index;
    }
    for (guint i = 0; i < edits->len; ++i) {
        if (edit_at(self, i)->changes_speed) {
            plim_warnings_add_loss(
                demuxer->input.warnings,
                "has an edit list that changes its speed, which was not followed");
        }
    }
    // Fragments from the middle of a live stream begin long after their edit does. They are played
    // whole, as is any stream that has no edits.
    if (edits->len == 0 ||
        edit_at(self, self->edit_index)->start_s + PLIM_EDIT_SLACK_S < self->clock.start_s) {
        g_array_set_size(edits, 1);
        self->edit_index = 0;
        *edit_at(self, 0) = (PlimEdit){-(double)INFINITY, (double)INFINITY, false};
    }
}

static void describe(FfmpegDecoder* self)
{
    const char* const container = self->demuxer.container.name;
    const int bits = self->frames.codec->bits_per_raw_sample;
    g_autofree char* coding =
        plim_streams_name_coding(self->demuxer.av, self->demuxer.stream->codecpar->codec_id, bits);
    if (!g_str_has_suffix(coding, container)) {
        g_snprintf(self->decoder.text, sizeof self->decoder.text, "%s, %s", container, coding);
    } else if (!g_str_has_suffix(container, coding) && bits) {
        g_snprintf(self->decoder.text, sizeof self->decoder.text, "%s, %d-bit", container, bits);
    } else {
        g_strlcpy(self->decoder.text, coding, sizeof self->decoder.text);
    }
}

PlimDecoder* plim_ffmpeg_decoder_open(const PlimInput* input, const PlimContainer* container,
                                      GError** error)
{
    FfmpegDecoder* const self = g_new0(FfmpegDecoder, 1);
    PlimDecoder* const decoder = &self->decoder;
    *decoder = (PlimDecoder){read_block, close_decoder, *input, .offset = container->start};
    if (!plim_demuxer_open(&self->demuxer, input, container, error) ||
        !plim_demuxer_choose(&self->demuxer, &decoder->tracks, error) ||
        !plim_frames_open(&self->frames, &self->demuxer, error)) {
        close_decoder(decoder);
        return NULL;
    }
    decoder->info = self->frames.info;
    reset_clock(self);
    place_frame(self);
    read_edits(self);
    describe(self);
    return decoder;
}
