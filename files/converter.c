#include "files/converter.h"

#include "files/ffmpeg/ffmpeg.h"

#include <string.h>

/// At a lower rate than this, sound that can be heard would be left out.
#define FULL_RATE_HZ 44100U

typedef float Block[PLIM_MAX_FILE_CHANNELS][PLIM_BLOCK_FRAMES];

struct PlimConverter {
    PlimStreamInfo programme;
    PlimWarnings* warnings;
    float* input[PLIM_MAX_FILE_CHANNELS];
    float* placed[PLIM_MAX_FILE_CHANNELS]; ///< The input's buffers in the programme's order
    float* output[PLIM_MAX_FILE_CHANNELS];
    uint32_t waiting_frames;
    uint32_t waiting_rate_hz; ///< 0 after the end
    uint32_t rate_hz;         ///< That the resampler takes
    PlimResampler* resampler;
    PlimStreamInfo warned_info; ///< The latest whose layout was warned of
    float silence[PLIM_BLOCK_FRAMES];
    Block blocks[2];
};

PlimConverter* plim_converter_new(const PlimStreamInfo* programme, PlimWarnings* warnings)
{
    PlimConverter* const converter = g_new0(PlimConverter, 1);
    converter->programme = *programme;
    converter->warnings = warnings;
    converter->rate_hz = converter->waiting_rate_hz = programme->rate_hz;
    for (uint32_t channel = 0; channel < PLIM_MAX_FILE_CHANNELS; ++channel) {
        converter->input[channel] = converter->blocks[0][channel];
        converter->output[channel] = converter->blocks[1][channel];
    }
    return converter;
}

void plim_converter_free(PlimConverter* converter)
{
    g_clear_pointer(&converter->resampler, plim_resampler_free);
    g_free(converter);
}

float* const* plim_converter_input(PlimConverter* converter)
{
    return converter->input;
}

static bool have_same_layout(const PlimStreamInfo* a, const PlimStreamInfo* b)
{
    return a->channel_count == b->channel_count &&
           memcmp(a->layout.speakers, b->layout.speakers,
                  a->layout.channel_count * sizeof a->layout.speakers[0]) == 0;
}

static bool is_silent(const float* samples, uint32_t frames)
{
    uint32_t count = 0;
    while (count < frames && samples[count] == 0.0F) {
        ++count;
    }
    return count == frames;
}

/// Gives `samples` a free channel of that speaker, or of its weight, which does as well in
/// loudness.
static bool place(PlimConverter* converter, float* samples, PlimSpeaker speaker, bool by_weight)
{
    for (uint32_t channel = 0; channel < converter->programme.channel_count; ++channel) {
        const PlimSpeaker own = plim_speakers_at(&converter->programme.layout, channel);
        if (converter->placed[channel] == converter->silence &&
            (by_weight ? plim_speaker_weight(own) == plim_speaker_weight(speaker)
                       : own == speaker)) {
            converter->placed[channel] = samples;
            return true;
        }
    }
    return false;
}

static void rearrange(PlimConverter* converter, const PlimStreamInfo* info, uint32_t frames)
{
    bool is_placed[PLIM_MAX_FILE_CHANNELS];
    for (uint32_t channel = 0; channel < PLIM_MAX_FILE_CHANNELS; ++channel) {
        converter->placed[channel] = converter->silence;
    }
    for (uint32_t channel = 0; channel < info->channel_count; ++channel) {
        const PlimSpeaker speaker = plim_speakers_at(&info->layout, channel);
        is_placed[channel] =
            place(converter, converter->input[channel],
                  speaker == PLIM_SPEAKER_MONO ? PLIM_SPEAKER_CENTRE : speaker, false);
    }
    for (uint32_t channel = 0; channel < info->channel_count; ++channel) {
        if (!is_placed[channel] &&
            !place(converter, converter->input[channel], plim_speakers_at(&info->layout, channel),
                   true) &&
            !is_silent(converter->input[channel], frames)) {
            plim_warnings_add_loss(converter->warnings,
                                   "gains channels part of the way through, and they "
                                   "were not measured");
        }
    }
    if (!have_same_layout(info, &converter->warned_info)) {
        g_autofree char* from = plim_speakers_text(&info->layout);
        g_autofree char* to = plim_speakers_text(&converter->programme.layout);
        plim_warnings_add(converter->warnings, "has a part in %s, which was measured within %s",
                          from, to);
        converter->warned_info = *info;
    }
}

void plim_converter_put(PlimConverter* converter, const PlimStreamInfo* info, uint32_t frames)
{
    if (have_same_layout(info, &converter->programme)) {
        memcpy(converter->placed, converter->input, sizeof converter->placed);
    } else {
        rearrange(converter, info, frames);
    }
    converter->waiting_frames = frames;
    converter->waiting_rate_hz = info->rate_hz;
}

void plim_converter_end(PlimConverter* converter)
{
    converter->waiting_rate_hz = 0;
}

static void change_rate(PlimConverter* converter)
{
    const uint32_t from_hz = converter->waiting_rate_hz;
    const uint32_t to_hz = converter->programme.rate_hz;
    g_clear_pointer(&converter->resampler, plim_resampler_free);
    converter->rate_hz = from_hz;
    if (from_hz == 0 || from_hz == to_hz) {
        return;
    }
    converter->resampler = plim_resampler_new(converter->programme.channel_count, from_hz, to_hz);
    if (!converter->resampler) {
        plim_warnings_add_loss(converter->warnings,
                               "has a part at %u Hz, which cannot be converted without FFmpeg's "
                               "libraries and was not measured",
                               from_hz);
    } else if (to_hz < MIN(from_hz, FULL_RATE_HZ)) {
        plim_warnings_add_loss(converter->warnings,
                               "has a part at %u Hz, whose sound above %u Hz was not measured",
                               from_hz, to_hz / 2);
    } else {
        plim_warnings_add(converter->warnings, "has a part at %u Hz, which was converted to %u Hz",
                          from_hz, to_hz);
    }
}

uint32_t plim_converter_take(PlimConverter* converter, float* const** channels)
{
    *channels = converter->output;
    if (converter->waiting_rate_hz != converter->rate_hz) {
        const uint32_t tail_frames =
            converter->resampler
                ? plim_resampler_run(converter->resampler, NULL, 0, converter->output)
                : 0;
        if (tail_frames) {
            return tail_frames;
        }
        change_rate(converter);
    }
    const uint32_t frames = converter->waiting_frames;
    converter->waiting_frames = 0;
    if (converter->resampler) {
        return plim_resampler_run(converter->resampler, converter->placed, frames,
                                  converter->output);
    }
    *channels = converter->placed;
    return converter->rate_hz == converter->programme.rate_hz ? frames : 0;
}
