#include "files/adapter.h"

#include "files/ffmpeg/ffmpeg.h"

#include <string.h>

/// At a lower rate than this, sound that can be heard would be left out.
#define FULL_RATE_HZ 44100U

typedef float Block[PLIM_MAX_CHANNELS][PLIM_BLOCK_FRAMES];

struct PlimAdapter {
    PlimShape programme;
    PlimNotes* notes;
    float* inlet[PLIM_MAX_CHANNELS];
    float* placed[PLIM_MAX_CHANNELS]; ///< The inlet's buffers in the programme's order
    float* outlet[PLIM_MAX_CHANNELS];
    uint32_t waiting_frames;
    uint32_t waiting_rate_hz; ///< 0 after the end
    uint32_t rate_hz;         ///< That the resampler takes
    PlimResampler* resampler;
    PlimLayout noted_layout;
    float silence[PLIM_BLOCK_FRAMES];
    Block blocks[2];
};

PlimAdapter* plim_adapter_new(const PlimShape* programme, PlimNotes* notes)
{
    PlimAdapter* const adapter = g_new0(PlimAdapter, 1);
    adapter->programme = *programme;
    adapter->notes = notes;
    adapter->rate_hz = adapter->waiting_rate_hz = programme->rate_hz;
    for (uint32_t channel = 0; channel < PLIM_MAX_CHANNELS; ++channel) {
        adapter->inlet[channel] = adapter->blocks[0][channel];
        adapter->outlet[channel] = adapter->blocks[1][channel];
    }
    return adapter;
}

void plim_adapter_free(PlimAdapter* adapter)
{
    g_clear_pointer(&adapter->resampler, plim_resampler_free);
    g_free(adapter);
}

float* const* plim_adapter_inlet(PlimAdapter* adapter)
{
    return adapter->inlet;
}

static bool are_alike(const PlimLayout* a, const PlimLayout* b)
{
    return a->channel_count == b->channel_count &&
           memcmp(a->speakers, b->speakers, a->channel_count * sizeof a->speakers[0]) == 0;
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
static bool place(PlimAdapter* adapter, float* samples, PlimSpeaker speaker, bool by_weight)
{
    const PlimLayout* const layout = &adapter->programme.layout;
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        const PlimSpeaker own = layout->speakers[channel];
        if (adapter->placed[channel] == adapter->silence &&
            (by_weight ? plim_speaker_weight(own) == plim_speaker_weight(speaker)
                       : own == speaker)) {
            adapter->placed[channel] = samples;
            return true;
        }
    }
    return false;
}

static void rearrange(PlimAdapter* adapter, const PlimLayout* layout, uint32_t frames)
{
    bool is_placed[PLIM_MAX_CHANNELS];
    for (uint32_t channel = 0; channel < PLIM_MAX_CHANNELS; ++channel) {
        adapter->placed[channel] = adapter->silence;
    }
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        const PlimSpeaker speaker = layout->speakers[channel];
        is_placed[channel] =
            place(adapter, adapter->inlet[channel],
                  speaker == PLIM_SPEAKER_MONO ? PLIM_SPEAKER_CENTRE : speaker, false);
    }
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        if (!is_placed[channel] &&
            !place(adapter, adapter->inlet[channel], layout->speakers[channel], true) &&
            !is_silent(adapter->inlet[channel], frames)) {
            plim_notes_add_loss(adapter->notes, "gains channels part of the way through, and they "
                                                "were not measured");
        }
    }
    if (!are_alike(layout, &adapter->noted_layout)) {
        g_autofree char* from = plim_speakers_text(layout);
        g_autofree char* to = plim_speakers_text(&adapter->programme.layout);
        plim_notes_add(adapter->notes, "has a part in %s, which was measured within %s", from, to);
        adapter->noted_layout = *layout;
    }
}

void plim_adapter_put(PlimAdapter* adapter, const PlimShape* shape, uint32_t frames)
{
    if (are_alike(&shape->layout, &adapter->programme.layout)) {
        memcpy(adapter->placed, adapter->inlet, sizeof adapter->placed);
    } else {
        rearrange(adapter, &shape->layout, frames);
    }
    adapter->waiting_frames = frames;
    adapter->waiting_rate_hz = shape->rate_hz;
}

void plim_adapter_end(PlimAdapter* adapter)
{
    adapter->waiting_rate_hz = 0;
}

static void change_rate(PlimAdapter* adapter)
{
    const uint32_t from_hz = adapter->waiting_rate_hz;
    const uint32_t to_hz = adapter->programme.rate_hz;
    g_clear_pointer(&adapter->resampler, plim_resampler_free);
    adapter->rate_hz = from_hz;
    if (from_hz == 0 || from_hz == to_hz) {
        return;
    }
    adapter->resampler =
        plim_resampler_new(adapter->programme.layout.channel_count, from_hz, to_hz);
    if (!adapter->resampler) {
        plim_notes_add_loss(adapter->notes,
                            "has a part at %u Hz, which cannot be converted without FFmpeg's "
                            "libraries and was not measured",
                            from_hz);
    } else if (to_hz < MIN(from_hz, FULL_RATE_HZ)) {
        plim_notes_add_loss(adapter->notes,
                            "has a part at %u Hz, whose sound above %u Hz was not measured",
                            from_hz, to_hz / 2);
    } else {
        plim_notes_add(adapter->notes, "has a part at %u Hz, which was converted to %u Hz", from_hz,
                       to_hz);
    }
}

uint32_t plim_adapter_take(PlimAdapter* adapter, float* const** channels)
{
    *channels = adapter->outlet;
    if (adapter->waiting_rate_hz != adapter->rate_hz) {
        const uint32_t tail_frames =
            adapter->resampler ? plim_resampler_run(adapter->resampler, NULL, 0, adapter->outlet)
                               : 0;
        if (tail_frames) {
            return tail_frames;
        }
        change_rate(adapter);
    }
    const uint32_t frames = adapter->waiting_frames;
    adapter->waiting_frames = 0;
    if (adapter->resampler) {
        return plim_resampler_run(adapter->resampler, adapter->placed, frames, adapter->outlet);
    }
    *channels = adapter->placed;
    return adapter->rate_hz == adapter->programme.rate_hz ? frames : 0;
}
