// The loudness match.
#include "tests/monitor/listener.h"
#include "tests/oracle/libebur128.h"

/// Plays whole seconds of 1 kHz, whose loudness is its level, and returns the last one's level.
static double play_tones(PlimHost* host, double input_dbfs, double side_chain_dbfs, int seconds)
{
    g_autoptr(PlimAudio) audio =
        plim_listener_tones(1000.0, input_dbfs, 1000.0, side_chain_dbfs, 1.0);
    for (int i = 1; i < seconds; ++i) {
        plim_host_play(host, *audio);
    }
    g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
    return plim_listener_level(plim_audio_span(heard, 0.6, 1.0), 0);
}

PLIM_TEST(the_louder_is_turned_down_to_the_other_within_a_second)
{
    static const double levels_dbfs[][2] = {{-8, -20}, {-20, -8}, {-14, -14}, {-3, -55}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(levels_dbfs); ++i) {
        const double* const levels = levels_dbfs[i / 2];
        plim_check_context("%g against %g, source %zu", levels[0], levels[1], i % 2);
        g_autoptr(PlimHost) host = plim_listener_new(i % 2 ? "match=1 source=1" : "match=1");
        assert_near(play_tones(host, levels[0], levels[1], 1), fmin(levels[0], levels[1]), 0.01);
        assert_reading(host, "match_gain", levels[1] - levels[0], 0.01);
        plim_host_set(host, "match", 0);
        assert_near(play_tones(host, levels[0], levels[1], 1), levels[i % 2], 0.001);
        assert_reading(host, "match_gain", levels[1] - levels[0], 0.01);
    }
}

/// libebur128's loudness of a steady signal, without its first second.
static double loudness_lufs(PlimAudio whole)
{
    const PlimAudio audio = plim_audio_span(&whole, 1.0, 99.0);
    ebur128_state* state = plim_ebur128_new(audio.rate_hz, 2, EBUR128_MODE_I);
    g_autofree float* samples = plim_audio_interleave(&audio);
    double loudness = (double)NAN;
    ebur128_add_frames_float(state, samples, audio.frames);
    ebur128_loudness_global(state, &loudness);
    ebur128_destroy(&state);
    return loudness;
}

PLIM_TEST(it_goes_by_loudness_and_not_by_level)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONITOR_URI, .rate_hz = *rate_hz);
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 4, 11.0);
        plim_signal_sine(plim_audio_channels(audio, 0, 1), 40.0, -10.0, 0.0);
        plim_signal_noise(plim_audio_channels(audio, 2, 2), 1, -12.0);
        plim_listener_set(host, "match=1 source=1");
        g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
        const double input_lufs = loudness_lufs(plim_audio_channels(audio, 0, 2));
        assert_reading(host, "match_gain",
                       loudness_lufs(plim_audio_channels(audio, 2, 2)) - input_lufs, 0.05);
        assert_near(loudness_lufs(*heard), input_lufs, 0.1);
    }
}

PLIM_TEST(it_follows_the_last_ten_seconds_by_a_decibel_a_second_at_most)
{
    g_autoptr(PlimHost) host = plim_listener_new("match=1");
    play_tones(host, -20.0, -14.0, 11);
    double before_lu = 6.0;
    for (int second = 1; second <= 16; ++second) {
        plim_check_context("second %d", second);
        play_tones(host, -10.0, -14.0, 1);
        assert_between(before_lu - plim_host_get(host, "match_gain"), -0.001, 1.001);
        before_lu = plim_host_get(host, "match_gain");
        // The window still holds some of the quieter tone.
        const double share = fmin(second / 10.0, 1.0);
        assert_between(before_lu, 6.0 - 10.0 * log10(1.0 + 9.0 * share) - 0.05, 6.0);
    }
    assert_reading(host, "match_gain", -4.0, 0.01);
}

PLIM_TEST(a_beat_does_not_pump_it)
{
    g_autoptr(PlimHost) host = plim_listener_new("match=1");
    g_autoptr(PlimAudio) beat = plim_listener_tones(1000.0, -26.0, 1000.0, -20.0, 0.47);
    const PlimAudio input = plim_audio_channels(beat, 0, 2);
    plim_signal_gain(plim_audio_span(&input, 0.0, 0.1), 20.0);
    PlimExtremes extremes;
    for (int i = 0; i < 44; ++i) {
        if (i == 22) {
            plim_follow(host, "match_gain", &extremes);
        }
        plim_host_play(host, *beat);
    }
    assert_between(extremes.highest - extremes.lowest, 0.0, 0.25);
}

PLIM_TEST(the_rests_of_a_rhythm_count)
{
    g_autoptr(PlimHost) host = plim_listener_new("match=1");
    g_autoptr(PlimAudio) beat = plim_listener_tones(1000.0, -10.0, 1000.0, -20.0, 0.5);
    const PlimAudio input = plim_audio_channels(beat, 0, 2);
    plim_signal_constant(plim_audio_span(&input, 0.125, 0.5), 0.0F);
    for (int i = 0; i < 30; ++i) {
        plim_host_play(host, *beat);
    }
    assert_reading(host, "match_gain", -20.0 - (-10.0 + 10.0 * log10(0.25)), 0.05);
}

PLIM_TEST(it_holds_through_the_silence_of_either_and_through_bypass)
{
    static const double rests_dbfs[][2] = {
        {-HUGE_VAL, -HUGE_VAL}, {-6, -HUGE_VAL}, {-HUGE_VAL, -6}, {-95, -75}};
    g_autoptr(PlimHost) host = plim_listener_new("match=1");
    play_tones(host, -10.0, -17.0, 10);
    for (size_t i = 0; i < G_N_ELEMENTS(rests_dbfs); ++i) {
        plim_check_context("%g and %g dBFS", rests_dbfs[i][0], rests_dbfs[i][1]);
        play_tones(host, rests_dbfs[i][0], rests_dbfs[i][1], 12);
        assert_reading(host, "match_gain", -7.0, 0.05);
        assert_near(play_tones(host, -10.0, -17.0, 1), -17.0, 0.05);
    }
    plim_host_set(host, "enabled", 0);
    play_tones(host, -30.0, -3.0, 3);
    plim_host_change_rate(host, 96000.0);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "match_gain", -7.0, 0.05);
}

PLIM_TEST(without_a_side_chain_nothing_is_turned_down)
{
    g_autoptr(PlimHost) host = plim_listener_new("match=1");
    assert_near(play_tones(host, -6.0, -HUGE_VAL, 2), -6.0, 0.001);
    assert_reading(host, "match_gain", 0.0, 0.0);
}

PLIM_TEST(no_sample_is_ever_turned_up)
{
    for (uint32_t source = 0; source < 2; ++source) {
        g_autoptr(PlimHost) host = plim_listener_new(source ? "match=1 source=1" : "match=1");
        g_autoptr(PlimAudio) audio = plim_audio_new(RATE_HZ, 4, 30.0);
        plim_signal_programme(plim_audio_channels(audio, 0, 2), 1);
        plim_signal_programme(plim_audio_channels(audio, 2, 2), 2);
        plim_signal_gain(plim_audio_channels(audio, 2 * source, 2), 6.0);
        g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
        size_t raised = 0;
        size_t lowered = 0;
        for (size_t frame = 0; frame < audio->frames; ++frame) {
            const float given = fabsf(audio->channels[2 * (size_t)source][frame]);
            raised += fabsf(heard->channels[0][frame]) > given;
            lowered += fabsf(heard->channels[0][frame]) < 0.9F * given;
        }
        assert_int_equal(raised, 0);
        assert_int_not_equal(lowered, 0);
    }
}
