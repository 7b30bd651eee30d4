#include "tests/plugin/play.h"

const char* const plim_all_uris[6] = {
    PLIM_MONO_URI,       PLIM_STEREO_URI,     PLIM_COMPARE_URI,
    PLIM_SURROUND51_URI, PLIM_SURROUND71_URI, PLIM_MONITOR_URI,
};

const double plim_common_rates_hz[3] = {44100.0, 48000.0, 96000.0};

// A second holds whole cycles, so it can be played again and again.
static PlimAudio* new_loop(const PlimHost* host, double length_s)
{
    return plim_audio_new(plim_host_rate(host), plim_host_channel_count(host), fmin(length_s, 1.0));
}

static void play_loop(PlimHost* host, const PlimAudio* loop, double length_s)
{
    for (size_t left = plim_frames(loop->rate_hz, length_s); left > 0;) {
        const PlimAudio part = plim_audio_frames(loop, 0, left);
        plim_host_play(host, part);
        left -= part.frames;
    }
}

void plim_play_sine(PlimHost* host, uint32_t frequency_hz, double level_dbfs, double length_s)
{
    g_autoptr(PlimAudio) loop = new_loop(host, length_s);
    plim_signal_sine(*loop, frequency_hz, level_dbfs, 0.0);
    play_loop(host, loop, length_s);
}

void plim_play_tone(PlimHost* host, double level_dbfs, double length_s)
{
    plim_play_sine(host, 1000, level_dbfs, length_s);
}

void plim_play_levels(PlimHost* host, const double* levels_dbfs, double length_s)
{
    g_autoptr(PlimAudio) loop = new_loop(host, length_s);
    for (uint32_t channel = 0; channel < loop->channel_count; ++channel) {
        plim_signal_sine(plim_audio_channels(loop, channel, 1), 1000.0, levels_dbfs[channel], 0.0);
    }
    play_loop(host, loop, length_s);
}

void plim_play_sample(PlimHost* host, uint32_t channel, float value)
{
    g_autoptr(PlimAudio) frame = plim_audio_new_frames(plim_host_rate(host), channel + 1, 1);
    frame->channels[channel][0] = value;
    plim_host_run(host, *frame);
}

void plim_press_reset(PlimHost* host)
{
    for (int value = 1; value >= 0; --value) {
        plim_host_set(host, "reset", value);
        plim_host_run(host, (PlimAudio){0});
    }
}

PlimAudio* plim_programme_for(const PlimHost* host, uint32_t seed, double length_s)
{
    PlimAudio* const audio =
        plim_audio_new(plim_host_rate(host), plim_host_input_count(host), length_s);
    plim_signal_programme(*audio, seed);
    plim_signal_gain(*audio, 12.0);
    return audio;
}

void plim_play_until(PlimHost* host, const PlimAudio* audio, double time_s)
{
    const size_t first = (size_t)plim_host_frame(host);
    const size_t end = plim_frames(audio->rate_hz, time_s);
    assert_in_range(end, first, audio->frames);
    plim_host_play(host, plim_audio_frames(audio, first, end - first));
}

static void note_extremes(PlimHost* host, void* data)
{
    (void)host;
    PlimExtremes* const extremes = data;
    const double value = (double)*extremes->port;
    assert_true(isfinite(value));
    extremes->lowest = fmin(extremes->lowest, value);
    extremes->highest = fmax(extremes->highest, value);
}

void plim_follow(PlimHost* host, const char* symbol, PlimExtremes* extremes)
{
    *extremes = (PlimExtremes){plim_host_find(host, symbol), (double)NAN, (double)NAN};
    assert_non_null(extremes->port);
    plim_host_observe(host, note_extremes, extremes);
}

PlimAudio* plim_read_test_data(const char* name)
{
    const char* const folder = g_getenv("PLIMSOLL_TEST_DATA");
    if (!folder || !*folder) {
        skip();
    }
    g_autofree char* path = g_build_filename(folder, name, NULL);
    g_autoptr(GError) error = NULL;
    PlimAudio* const audio = plim_audio_read(path, &error);
    assert_string_equal(error ? error->message : "", "");
    return audio;
}
