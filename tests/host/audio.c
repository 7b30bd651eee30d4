#include "tests/host/audio.h"

#include "tests/host/world.h"

#include <sndfile.h>

#include <math.h>
#include <string.h>

#define READ_FRAMES 16384U

size_t plim_frames(double rate_hz, double time_s)
{
    return (size_t)llround(rate_hz * time_s);
}

PlimAudio* plim_audio_new(double rate_hz, uint32_t channel_count, double length_s)
{
    return plim_audio_new_frames(rate_hz, channel_count, plim_frames(rate_hz, length_s));
}

PlimAudio* plim_audio_new_frames(double rate_hz, uint32_t channel_count, size_t frames)
{
    g_assert(channel_count <= PLIM_AUDIO_MAX_CHANNELS);
    PlimAudio* const audio = g_new(PlimAudio, 1);
    *audio = (PlimAudio){rate_hz, channel_count, frames, {NULL}};
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        audio->channels[channel] = g_new0(float, MAX(frames, 1));
    }
    return audio;
}

PlimAudio* plim_audio_copy(const PlimAudio* audio)
{
    PlimAudio* const copy =
        plim_audio_new_frames(audio->rate_hz, audio->channel_count, audio->frames);
    for (uint32_t channel = 0; channel < copy->channel_count; ++channel) {
        memcpy(copy->channels[channel], audio->channels[channel], audio->frames * sizeof(float));
    }
    return copy;
}

void plim_audio_free(PlimAudio* audio)
{
    for (uint32_t channel = 0; audio && channel < audio->channel_count; ++channel) {
        g_free(audio->channels[channel]);
    }
    g_free(audio);
}

PlimAudio plim_audio_frames(const PlimAudio* audio, size_t first, size_t count)
{
    const size_t start = MIN(first, audio->frames);
    PlimAudio view = *audio;
    view.frames = MIN(count, audio->frames - start);
    for (uint32_t channel = 0; channel < audio->channel_count; ++channel) {
        view.channels[channel] += start;
    }
    return view;
}

PlimAudio plim_audio_span(const PlimAudio* audio, double from_s, double to_s)
{
    const size_t first = plim_frames(audio->rate_hz, from_s);
    return plim_audio_frames(audio, first, plim_frames(audio->rate_hz, to_s) - first);
}

PlimAudio plim_audio_channels(const PlimAudio* audio, uint32_t first, uint32_t count)
{
    g_assert(first + count <= audio->channel_count);
    PlimAudio view = {audio->rate_hz, count, audio->frames, {NULL}};
    memcpy(view.channels, audio->channels + first, count * sizeof(float*));
    return view;
}

float* plim_audio_interleave(const PlimAudio* audio)
{
    float* const samples = g_malloc_n(MAX(audio->frames, 1), audio->channel_count * sizeof(float));
    for (uint32_t channel = 0; channel < audio->channel_count; ++channel) {
        for (size_t frame = 0; frame < audio->frames; ++frame) {
            samples[frame * audio->channel_count + channel] = audio->channels[channel][frame];
        }
    }
    return samples;
}

void plim_audio_deinterleave(PlimAudio audio, const float* samples)
{
    for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
        for (size_t frame = 0; frame < audio.frames; ++frame) {
            audio.channels[channel][frame] = samples[frame * audio.channel_count + channel];
        }
    }
}

// Reads to the end, since a header's length may be wrong or unknown.
static PlimAudio* read_all(SNDFILE* file, double rate_hz, uint32_t channel_count)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, channel_count * (guint)sizeof(float));
    float* const piece = g_malloc_n(READ_FRAMES, channel_count * sizeof(float));
    sf_count_t count = 0;
    while ((count = sf_readf_float(file, piece, READ_FRAMES)) > 0) {
        g_array_append_vals(samples, piece, (guint)count);
    }
    g_free(piece);
    PlimAudio* const audio = plim_audio_new_frames(rate_hz, channel_count, samples->len);
    plim_audio_deinterleave(*audio, (const float*)(const void*)samples->data);
    return audio;
}

PlimAudio* plim_audio_read(const char* path, GError** error)
{
    SF_INFO info = {0};
    SNDFILE* const file = sf_open(path, SFM_READ, &info);
    if (!file) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "%s: %s", path, sf_strerror(NULL));
        return NULL;
    }
    PlimAudio* audio = NULL;
    if ((uint32_t)info.channels > PLIM_AUDIO_MAX_CHANNELS) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "%s: %d channels are more than the %u allowed", path,
                    info.channels, PLIM_AUDIO_MAX_CHANNELS);
    } else {
        audio = read_all(file, info.samplerate, (uint32_t)info.channels);
    }
    sf_close(file);
    return audio;
}

bool plim_audio_write(const PlimAudio* audio, const char* path, int format, GError** error)
{
    SF_INFO info = {
        .samplerate = (int)audio->rate_hz,
        .channels = (int)audio->channel_count,
        .format = format,
    };
    SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
    float* const samples = plim_audio_interleave(audio);
    const sf_count_t frames = (sf_count_t)audio->frames;
    const bool written = file && sf_writef_float(file, samples, frames) == frames;
    g_free(samples);
    if (!written) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "%s: %s", path, sf_strerror(file));
    }
    if (file) {
        sf_close(file);
    }
    return written;
}
