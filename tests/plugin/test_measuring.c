// Pause, reset, clearing one maximum, bypass and activation.
#include "tests/host/notify.h"
#include "tests/plugin/play.h"

static const char* const programme_symbols[] = {
    "integrated", "range", "max_momentary", "max_short_term", "duration",
};

static void assert_programme(PlimHost* host, double level_lufs, double duration_s)
{
    assert_reading(host, "integrated", level_lufs, 0.05);
    assert_reading(host, "max_momentary", level_lufs, 0.05);
    assert_reading(host, "max_short_term", level_lufs, 0.05);
    assert_reading(host, "range", 0.0, 0.05);
    assert_reading(host, "duration", duration_s, 2.0 * GRID_S);
}

PLIM_TEST(a_pause_freezes_the_programme_while_the_live_meters_go_on)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, -23.0, 4.0);
    plim_host_set(host, "measure", 0);
    plim_play_tone(host, 0.0, 4.0);
    assert_programme(host, -23.0, 4.0);
    assert_reading(host, "momentary", 0.0, 0.02);
    assert_reading(host, "short_term", 0.0, 0.02);
    assert_reading(host, "avg_1", 0.0, 0.02);
    assert_reading(host, "max_peak_1", 0.0, 0.001);
    assert_reading(host, "overs_1", 8000.0, 0.0);
}

PLIM_TEST(what_played_in_a_pause_never_enters_the_programme)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, -23.0, 4.037);
    plim_host_set(host, "measure", 0);
    plim_play_tone(host, -6.0, 2.345);
    plim_host_set(host, "measure", 1);
    plim_play_tone(host, -23.0, 5.0);
    assert_programme(host, -23.0, 9.037);
}

PLIM_TEST(a_programme_with_pauses_equals_the_same_without_them)
{
    g_autoptr(PlimHost) straight = PLIM_HOST(0);
    g_autoptr(PlimHost) paused = PLIM_HOST(0);
    g_autoptr(PlimAudio) audio = plim_programme_for(straight, 3, 30.0);
    plim_host_play(straight, *audio);
    for (int piece = 0; piece < 13; ++piece) {
        plim_host_set(paused, "measure", 1);
        plim_host_play(paused, plim_audio_span(audio, 2.3456 * piece, 2.3456 * (piece + 1)));
        plim_host_set(paused, "measure", 0);
        plim_host_play_silence(paused, 0.777);
    }
    foreach (const char*, symbol, programme_symbols) {
        assert_reading(paused, *symbol, plim_host_get(straight, *symbol), 0.1);
    }
}

/// Outputs that keep what has been, with what clears each by itself, if anything does.
static const struct {
    const char* symbol;
    PlimMaximum maximum;
    uint32_t channel;
    double cleared;
} kept[] = {
    {"max_peak_1", PLIM_MAXIMUM_PEAK, 0, FLOOR_DB},
    {"max_peak_2", PLIM_MAXIMUM_PEAK, 1, FLOOR_DB},
    {"hold_1", PLIM_MAXIMUM_PEAK, 0, FLOOR_DB},
    {"avg_hold_2", PLIM_MAXIMUM_PEAK, 1, -90.01},
    {"max_true_peak_1", PLIM_MAXIMUM_TRUE_PEAK, 0, FLOOR_DB},
    {"max_true_peak_2", PLIM_MAXIMUM_TRUE_PEAK, 1, FLOOR_DB},
    {"overs_1", PLIM_MAXIMUM_OVERS, 0, 0.0},
    {"overs_2", PLIM_MAXIMUM_OVERS, 1, 0.0},
    {"ppm_max_1", PLIM_MAXIMUM_PPM, 0, 0.0},
    {"ppm_max_2", PLIM_MAXIMUM_PPM, 1, 0.0},
    {"max_momentary", PLIM_MAXIMUM_COUNT, 0, FLOOR_DB},
    {"max_short_term", PLIM_MAXIMUM_COUNT, 0, FLOOR_DB},
    {"max_gain_reduction", PLIM_MAXIMUM_GAIN_REDUCTION, 0, 0.0},
    {"bad_samples", PLIM_MAXIMUM_COUNT, 0, 0.0},
};

// Every maximum and counter stands high, and every live meter has come to rest.
static PlimHost* start_with_a_past(void)
{
    PlimHost* const host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .rate_hz = 8000.0);
    plim_host_set(host, "infinite_hold", 1);
    plim_host_set(host, "peak_fall", 60);
    plim_host_set(host, "ppm_type", 0);
    g_autoptr(PlimAudio) audio = plim_audio_new(8000.0, 4, 4.0);
    plim_signal_sine(plim_audio_channels(audio, 0, 2), 1000.0, 3.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 2, 2), 1000.0, 9.0, 0.0);
    audio->channels[0][0] = NAN;
    plim_host_play(host, *audio);
    plim_host_play_silence(host, 4.0);
    return host;
}

static bool clears(const PlimClearRequest* request, size_t i)
{
    // The sample peak goes with the true peak, which may never be below it.
    const bool names_it =
        request->maximum == kept[i].maximum || (request->maximum == PLIM_MAXIMUM_TRUE_PEAK &&
                                                g_str_has_prefix(kept[i].symbol, "max_peak"));
    return names_it &&
           (request->channel == kept[i].channel || request->channel == PLIM_ALL_CHANNELS ||
            kept[i].maximum == PLIM_MAXIMUM_GAIN_REDUCTION);
}

// `request` is null for a reset, which clears them all.
static void assert_cleared(PlimHost* host, const PlimClearRequest* request)
{
    plim_host_play_silence(host, 0.02);
    for (size_t i = 0; i < G_N_ELEMENTS(kept); ++i) {
        if (!request || clears(request, i)) {
            assert_reading(host, kept[i].symbol, kept[i].cleared, 0.01);
        } else {
            assert_between(plim_host_get(host, kept[i].symbol), kept[i].cleared + 0.5, 1e6);
        }
    }
    assert_reading(host, "duration", request ? 8.02 : 0.02, GRID_S);
    assert_reading(host, "integrated", request ? 3.0 : FLOOR_DB, request ? 0.5 : 0.0);
}

PLIM_TEST(the_reset_port_clears_every_maximum_hold_and_counter)
{
    g_autoptr(PlimHost) host = start_with_a_past();
    plim_host_set(host, "reset", 1);
    assert_cleared(host, NULL);
    assert_reading(host, "range", 0.0, 0.0);
    assert_reading(host, "plr", 0.0, 0.0);
}

PLIM_TEST(the_windows_reset_does_the_same)
{
    g_autoptr(PlimHost) host = start_with_a_past();
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_RESET});
    assert_cleared(host, NULL);
}

PLIM_TEST(a_clear_request_clears_its_own_maximum_and_no_other)
{
    static const uint32_t channels[] = {0, 1, PLIM_ALL_CHANNELS};
    for (uint32_t maximum = 0; maximum < PLIM_MAXIMUM_COUNT; ++maximum) {
        foreach (uint32_t, channel, channels) {
            plim_check_context("maximum %u, channel %u", maximum, *channel);
            g_autoptr(PlimHost) host = start_with_a_past();
            const PlimMessage message = {PLIM_MESSAGE_CLEAR, .clear = {maximum, *channel}};
            plim_host_send_message(host, &message);
            assert_cleared(host, &message.clear);
        }
    }
}

static PlimReadings readings_now(PlimHost* host)
{
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, (PlimAudio){0});
    PlimMessage message = {0};
    for (uint32_t cursor = 0; message.kind != PLIM_MESSAGE_UPDATE;) {
        assert_true(plim_host_next_message(host, &cursor, &message));
    }
    return message.update.readings;
}

/// The programme's peaks, which the second channel holds.
static void assert_peaks(PlimHost* host, double peak_dbfs, double true_peak_dbtp, uint64_t overs)
{
    const PlimReadings readings = readings_now(host);
    const PlimProgrammePeaks* const peaks = &readings.channels[1].programme;
    assert_near((double)peaks->peak_dbfs, peak_dbfs, 0.005);
    assert_near((double)peaks->true_peak_dbtp, true_peak_dbtp, 0.05);
    assert_int_equal(peaks->overs, overs);
    assert_near((double)readings.max_peak_dbfs, peak_dbfs, 0.005);
    assert_near((double)readings.max_true_peak_dbtp, true_peak_dbtp, 0.05);
    if (plim_host_get(host, "integrated") > FLOOR_DB) {
        assert_reading(host, "plr", true_peak_dbtp - plim_host_get(host, "integrated"), 0.05);
    }
}

static void clear_everything(PlimHost* host)
{
    for (uint32_t maximum = 0; maximum < PLIM_MAXIMUM_COUNT; ++maximum) {
        plim_host_send_message(
            host, &(PlimMessage){PLIM_MESSAGE_CLEAR, .clear = {maximum, PLIM_ALL_CHANNELS}});
    }
}

// Two equal samples have a crest of 4 / pi between them, which is found only 26 samples later.
PLIM_TEST(only_a_reset_clears_the_programmes_peaks_in_any_mode)
{
    static const size_t delays[] = {0, 5, 25, 300};
    for (int mode = 0; mode <= 3; ++mode) {
        foreach (size_t, delay, delays) {
            plim_check_context("transport %d, cleared after %zu frames", mode, *delay);
            g_autoptr(PlimHost) host = PLIM_HOST(0);
            plim_host_set(host, "transport", mode);
            plim_host_send_position(host, 0, 0, 1.0);
            plim_play_tone(host, -23.0, 0.5);
            plim_host_play_silence(host, 0.01);
            plim_play_sample(host, 1, 1.0F);
            plim_play_sample(host, 1, 1.0F);
            plim_host_play(host, (PlimAudio){.frames = *delay});
            clear_everything(host);
            plim_host_play_silence(host, 0.2);
            assert_peaks(host, 0.0, plim_decibels_of(4.0 / G_PI), 2);
            assert_reading(host, "overs_2", mode == 3 ? 2 : 0, 0);
            plim_press_reset(host);
            assert_peaks(host, FLOOR_DB, FLOOR_DB, 0);
        }
    }
}

PLIM_TEST(the_programmes_gain_reduction_is_of_the_measured_time_and_outlasts_a_clear)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 1.0);
    for (int mode = 0; mode <= 3; mode += 3) {
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
        plim_host_set(host, "transport", mode);
        plim_host_send_position(host, 0, 0, 1.0);
        for (int pass = 1; pass <= 2; ++pass) {
            plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
            plim_signal_gain(plim_audio_channels(audio, 2, 2), 5.0 * pass);
            plim_host_play(host, *audio);
            plim_host_set(host, "measure", 0);
        }
        assert_reading(host, "max_gain_reduction", 10.0, 0.01);
        clear_everything(host);
        assert_near((double)readings_now(host).programme_gain_reduction_db, 5.0, 0.01);
        plim_press_reset(host);
        assert_near((double)readings_now(host).programme_gain_reduction_db, 0.0, 0.0);
    }
}

// The loud tone goes on to the last sample before measuring starts again.
PLIM_TEST(peaks_in_a_pause_or_a_stop_stay_out_of_the_programme)
{
    for (int mode = 0; mode <= 3; ++mode) {
        plim_check_context("transport %d", mode);
        g_autoptr(PlimHost) host = PLIM_HOST(0);
        plim_host_set(host, "transport", mode);
        plim_host_send_position(host, 0, 0, 1.0);
        plim_play_tone(host, -23.0, 1.0);
        plim_host_set(host, "measure", mode != 0);
        plim_host_send_position(host, 0, 48000, 0.0);
        plim_play_tone(host, 3.0, 0.5);
        assert_peaks(host, -23.0, -23.0, 0);
        assert_reading(host, "max_peak_2", mode == 3 ? -23.0 : 3.0, 0.005);
        plim_host_set(host, "measure", 1);
        plim_host_send_position(host, 0, 48000, 1.0);
        plim_play_tone(host, -23.0, 1.0);
        assert_peaks(host, -23.0, -23.0, 0);
    }
}

PLIM_TEST(the_programmes_peak_has_a_blocks_last_sample_under_a_higher_bar)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_host_set(host, "measure", 0);
    plim_play_tone(host, -3.0, 0.1);
    plim_host_set(host, "measure", 1);
    plim_host_play(host, (PlimAudio){.frames = 10});
    plim_play_sample(host, 1, 0.1F);
    assert_peaks(host, -20.0, -20.0, 0);
}

PLIM_TEST(reset_acts_on_its_rising_edge_only)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, -23.0, 1.0);
    plim_host_set(host, "reset", 1);
    plim_play_tone(host, -23.0, 2.0);
    assert_reading(host, "duration", 2.0, GRID_S);
    plim_host_set(host, "reset", 0);
    plim_play_tone(host, -23.0, 1.0);
    assert_reading(host, "duration", 3.0, GRID_S);
    plim_host_set(host, "reset", 1);
    plim_play_tone(host, -23.0, 0.5);
    assert_reading(host, "duration", 0.5, GRID_S);
}

PLIM_TEST(nothing_from_before_a_reset_enters_the_new_programme)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, 0.0, 3.456);
    plim_play_tone(host, -20.0, 0.002);
    plim_press_reset(host);
    assert_reading(host, "clip", 0.0, 0.0);
    plim_play_tone(host, -20.0, 4.0);
    assert_programme(host, -20.0, 4.0);
    assert_reading(host, "max_peak_1", -20.0, 0.001);
    assert_reading(host, "max_true_peak_1", -20.0, 0.05);
    assert_reading(host, "plr", 0.0, 0.1);
}

// Emptying the true-peak filter would make a steady signal ring as if it had just begun.
PLIM_TEST(a_reset_in_mid_signal_makes_no_false_peak)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 1.0);
    plim_signal_sine(*audio, 50.0, -6.0, 0.0);
    plim_play_until(host, audio, 0.505);
    plim_press_reset(host);
    plim_play_until(host, audio, 1.0);
    assert_reading(host, "max_true_peak_1", -6.0, 0.05);
}

PLIM_TEST(a_disabled_plugin_measures_nothing_and_keeps_its_programme)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, -23.0, 4.0);
    plim_host_set(host, "enabled", 0);
    plim_play_tone(host, 6.0, 2.0);
    plim_play_sample(host, 0, NAN);
    static const char* const live[] = {
        "peak_1",      "hold_1", "avg_1",     "avg_hold_1",
        "true_peak_1", "rms_1",  "momentary", "short_term",
    };
    foreach (const char*, symbol, live) {
        assert_reading(host, *symbol, FLOOR_DB, 0.0);
    }
    assert_programme(host, -23.0, 4.0);
    assert_reading(host, "clip", 0.0, 0.0);
    assert_reading(host, "correlation", 0.0, 0.0);
    assert_reading(host, "psr", 0.0, 0.0);

    plim_host_set(host, "enabled", 1);
    plim_play_tone(host, -23.0, 4.0);
    assert_programme(host, -23.0, 8.0);
    assert_reading(host, "short_term", -23.0, 0.02);
    assert_reading(host, "max_peak_1", -23.0, 0.001);
    assert_reading(host, "overs_1", 0.0, 0.0);
    assert_reading(host, "bad_samples", 0.0, 0.0);
}

PLIM_TEST(a_plugin_that_is_activated_again_is_as_new)
{
    foreach (const char*, uri, plim_all_uris) {
        plim_check_context("%s", *uri);
        g_autoptr(PlimHost) used = PLIM_HOST(.uri = *uri, .rate_hz = 22050.0);
        g_autoptr(PlimHost) fresh = PLIM_HOST(.uri = *uri, .rate_hz = 22050.0);
        g_autoptr(PlimAudio) audio = plim_programme_for(used, 1, 4.321);
        plim_host_set(used, "ppm_type", 7);
        plim_host_set(fresh, "ppm_type", 7);
        plim_host_play(used, *audio);
        plim_host_deactivate(used);
        plim_host_activate(used);
        plim_play_tone(used, -40.0, 0.45);
        plim_play_tone(fresh, -40.0, 0.45);
        assert_same_readings(used, fresh, 0.0, NULL);
    }
}

// As Ardour ends an export. The tone is cut at its crest, where a false onset would ring.
PLIM_TEST(activation_while_the_transport_rolls_keeps_the_programme)
{
    g_autoptr(PlimAudio) tone = plim_audio_new(48000.0, 2, 5.0);
    plim_signal_sine(*tone, 1000.0, -23.0, 0.0);
    const size_t cut = 4 * 48000 + 12;
    for (int mode = 0; mode <= 3; ++mode) {
        plim_check_context("transport %d", mode);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 48000.0);
        plim_host_set(host, "transport", mode);
        plim_host_send_position(host, 0, 0, 1.0);
        plim_host_play(host, plim_audio_frames(tone, 0, cut));
        plim_host_deactivate(host);
        plim_host_activate(host);
        plim_host_run(host, (PlimAudio){0});
        assert_programme(host, -23.0, 4.0);
        assert_reading(host, "max_peak_1", -23.0, 0.01);
        assert_reading(host, "momentary", FLOOR_DB, 0.0);
        plim_host_play(host, plim_audio_frames(tone, cut, tone->frames - cut));
        assert_programme(host, -23.0, 5.0);
        assert_reading(host, "max_true_peak_1", -23.0, 0.05);
    }
}
