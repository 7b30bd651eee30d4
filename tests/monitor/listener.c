#include "tests/monitor/listener.h"

#include <string.h>

void plim_listener_set(PlimHost* host, const char* settings)
{
    g_auto(GStrv) words = g_strsplit(settings, " ", -1);
    for (char** word = words; *word; ++word) {
        assert_true(plim_host_apply_setting(host, *word, NULL));
    }
}

PlimHost* plim_listener_new(const char* settings)
{
    PlimHost* const host = PLIM_HOST(.uri = PLIM_MONITOR_URI);
    plim_listener_set(host, settings);
    return host;
}

static void keep_output(PlimHost* host, void* data)
{
    PlimAudio* const rest = data;
    const PlimAudio output = plim_host_output(host);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        memcpy(rest->channels[channel], output.channels[channel], output.frames * sizeof(float));
    }
    *rest = plim_audio_frames(rest, output.frames, rest->frames);
}

PlimAudio* plim_listener_hear(PlimHost* host, PlimAudio audio)
{
    PlimAudio* const heard = plim_audio_new_frames(audio.rate_hz, 2, audio.frames);
    PlimAudio rest = *heard;
    plim_host_observe(host, keep_output, &rest);
    plim_host_play(host, audio);
    plim_host_observe(host, NULL, NULL);
    return heard;
}

PlimAudio* plim_listener_tones(double input_hz, double input_dbfs, double side_chain_hz,
                               double side_chain_dbfs, double length_s)
{
    PlimAudio* const audio = plim_audio_new(RATE_HZ, 4, length_s);
    plim_signal_sine(plim_audio_channels(audio, 0, 2), input_hz, input_dbfs, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 2, 2), side_chain_hz, side_chain_dbfs, 0.0);
    return audio;
}

double plim_listener_level(PlimAudio audio, uint32_t channel)
{
    double sum = 1e-30;
    for (size_t frame = 0; frame < audio.frames; ++frame) {
        const double sample = (double)audio.channels[channel][frame];
        sum += sample * sample;
    }
    return 10.0 * log10(2.0 * sum / (double)audio.frames);
}

void assert_same_bits(PlimAudio heard, PlimAudio expected)
{
    assert_int_equal(heard.frames, expected.frames);
    assert_int_not_equal(heard.frames, 0);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        const void* const bits = heard.channels[channel];
        const bool is_same =
            memcmp(bits, expected.channels[channel], heard.frames * sizeof(float)) == 0;
        assert_near(is_same, true, 0.0);
    }
}
