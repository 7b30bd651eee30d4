// The K-System bars: the ballistics table, and the average's definition.
#include "tests/plugin/play.h"

#define AVERAGE_FLOOR_DB (-90.01)

static const double scales_db[] = {0.0, 12.0, 14.0, 20.0};

static PlimAudio* make_ballistics(double rate_hz)
{
    static const double bursts_s[][2] = {
        {2.0, 12.0}, {12.6, 14.6}, {24.6, 25.2}, {27.2, 37.2}, {40.2, 42.2},
    };
    PlimAudio* const audio = plim_audio_new(rate_hz, 2, 44.2);
    for (size_t i = 0; i < G_N_ELEMENTS(bursts_s); ++i) {
        plim_signal_sine(plim_audio_span(audio, bursts_s[i][0], bursts_s[i][1]), 2000.0, 0.0, 0.0);
    }
    return audio;
}

static void assert_both(PlimHost* host, const char* symbol, double expected, double tolerance)
{
    assert_channel(host, symbol, 0, expected, tolerance);
    assert_channel(host, symbol, 1, expected, tolerance);
}

// At 44.1 kHz no sample of the first crests is within 0.05 dB of the sine's peak. So the bar must
// show the first crest's own highest sample, and the peak once a sample comes that close.
static void check_peak_rises(PlimHost* host, const PlimAudio* audio, double scale_db)
{
    const PlimAudio crest = plim_audio_span(audio, 40.2, 40.2002);
    float highest = 0.0F;
    for (size_t frame = 0; frame < crest.frames; ++frame) {
        highest = fmaxf(highest, fabsf(crest.channels[0][frame]));
    }
    plim_host_play(host, crest);
    assert_near(plim_decibels_of((double)highest), 0.0, 0.1);
    assert_both(host, "peak", plim_decibels_of((double)highest) + scale_db, 0.002);
    plim_play_until(host, audio, 40.202);
    assert_both(host, "peak", scale_db, 0.05);
}

static void check_ballistics(const PlimAudio* audio, double scale_db, bool itu)
{
    plim_check_context("%g Hz, scale %g, avg_mode %d", audio->rate_hz, scale_db, itu);
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = audio->rate_hz);
    plim_host_set(host, "scale", scale_db);
    plim_host_set(host, "avg_mode", itu);
    plim_play_until(host, audio, 12.6);
    assert_both(host, "avg", (itu ? -86.8 : -89.11) + scale_db, itu ? 0.3 : 0.25);
    plim_play_until(host, audio, 25.2);
    assert_both(host, "avg", (itu ? 1.4 : -0.90) + scale_db, itu ? 0.15 : 0.05);
    plim_play_until(host, audio, 40.2);
    assert_both(host, "peak", -26.0 + scale_db, 0.1);
    check_peak_rises(host, audio, scale_db);
}

static void check_every_scale(PlimAudio* audio)
{
    foreach (double, scale_db, scales_db) {
        check_ballistics(audio, *scale_db, false);
        check_ballistics(audio, *scale_db, true);
    }
    plim_audio_free(audio);
}

PLIM_TEST(ballistics_of_the_generated_signal)
{
    check_every_scale(make_ballistics(44100.0));
}

PLIM_TEST(ballistics_of_the_validation_file)
{
    check_every_scale(plim_read_test_data("meter_ballistics.flac"));
}

PLIM_TEST(ballistics_do_not_depend_on_the_rate)
{
    static const double rates_hz[] = {32000.0, 48000.0, 96000.0};
    foreach (double, rate_hz, rates_hz) {
        g_autoptr(PlimAudio) audio = make_ballistics(*rate_hz);
        check_ballistics(audio, 20.0, false);
    }
}

PLIM_TEST(a_sines_average_equals_its_peak_in_each_channel)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_levels(host, (const double[]){-18.0, -47.0}, 2.0);
    assert_reading(host, "avg_1", -18.0, 0.01);
    assert_reading(host, "avg_2", -47.0, 0.01);
}

PLIM_TEST(the_average_stops_at_its_floor)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_levels(host, (const double[]){-100.0, -HUGE_VAL}, 2.0);
    assert_both(host, "avg", AVERAGE_FLOOR_DB, 0.01);
    plim_host_set(host, "avg_mode", 1);
    plim_host_play_silence(host, 2.0);
    assert_both(host, "avg", AVERAGE_FLOOR_DB + 10.0 * log10(2.0) - 0.691, 0.01);
}

PLIM_TEST(the_itu_average_is_the_weighted_sum_on_every_bar)
{
    static const double levels_dbfs[] = {-20.0, -26.0, -23.0, -3.0, -22.0, -30.0};
    static const double weights[] = {1.0, 1.0, 1.0, 0.0, 1.41, 1.41};
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_SURROUND51_URI);
    plim_host_set(host, "avg_mode", 1);
    plim_play_levels(host, levels_dbfs, 2.0);
    double power = 0.0;
    for (size_t channel = 0; channel < G_N_ELEMENTS(weights); ++channel) {
        power += weights[channel] * pow(10.0, levels_dbfs[channel] / 10.0) / 2.0;
    }
    for (uint32_t channel = 0; channel < G_N_ELEMENTS(weights); ++channel) {
        assert_channel(host, "avg", channel, 10.0 * log10(power), 0.02);
    }
}

// Were the channels summed first, a tone that changes sides would leave the bar where it is.
PLIM_TEST(the_itu_average_smooths_each_channel_before_the_sum)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_host_set(host, "avg_mode", 1);
    plim_play_levels(host, (const double[]){-20.0, -60.0}, 2.0);
    plim_play_levels(host, (const double[]){-60.0, -20.0}, 0.1);
    // Half way, both stand near -40 dBFS.
    assert_between(plim_host_get(host, "avg_1"), -41.0, -36.0);
}

PLIM_TEST(the_averages_mark_holds_and_then_falls)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_host_set(host, "scale", 14);
    plim_play_tone(host, -10.0, 1.5);
    plim_play_tone(host, -40.0, 1.5);
    assert_both(host, "avg", -26.0, 0.01);
    assert_both(host, "avg_hold", 4.0, 0.01);
    plim_play_tone(host, -40.0, 1.5);
    assert_between(plim_host_get(host, "avg_hold_1"), -26.01, 0.0);
    plim_play_tone(host, -40.0, 4.0);
    assert_both(host, "avg_hold", -26.0, 0.01);
}
