// The programme's spectrum: what goes into it, and what a replay replaces.
#include "tests/oracle/spectrum.h"
#include "tests/timeline/band_host.h"

static void play_sine_at(PlimHost* host, uint32_t hz, double from_s, double to_s)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(plim_host_rate(host), 2, to_s);
    plim_signal_sine(*audio, hz, -20, 0);
    plim_deck_play_span(host, audio, 100, from_s, to_s);
}

/// By one FFT of it all, with the bands' own edges.
static PlimBands bands_by_fft(const PlimAudio* audio)
{
    PlimSpectrumBand edges[PLIM_BAND_COUNT];
    PlimSpectrumMeans means[PLIM_BAND_COUNT];
    for (int band = 0; band < (int)PLIM_BAND_COUNT; ++band) {
        const double centre_hz = 1000 * pow(10, (band - 17) / 10.0);
        edges[band] = (PlimSpectrumBand){centre_hz / pow(10, 0.05), centre_hz * pow(10, 0.05), 0};
    }
    plim_spectrum_means(audio, edges, PLIM_BAND_COUNT, means);
    PlimBands bands;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        bands.powers[band] = (PlimPairPower){(float)means[band].left, (float)means[band].right,
                                             (float)means[band].product};
    }
    return bands;
}

/// Noise whose level and width change every 1.7 s.
static PlimAudio* new_noise(double rate_hz, double length_s)
{
    PlimAudio* const audio = plim_audio_new(rate_hz, 2, length_s);
    plim_signal_noise(*audio, 1, -12);
    for (size_t frame = 0; frame < audio->frames; ++frame) {
        const size_t part = (size_t)((double)frame / rate_hz / 1.7);
        audio->channels[0][frame] /= (float)(1 + part % 3);
        audio->channels[1][frame] += audio->channels[0][frame] * (float)(part % 4);
    }
    return audio;
}

PLIM_TEST(the_mean_and_a_spans_bands_are_those_of_an_fft_in_either_mode)
{
    g_autoptr(PlimAudio) audio = new_noise(48000, 40);
    const PlimAudio part = plim_audio_span(audio, 5, 35);
    const PlimBands whole = bands_by_fft(audio);
    const PlimBands of_part = bands_by_fft(&part);
    for (int mode = 1; mode <= 3; mode += 2) {
        plim_check_context("transport %d", mode);
        g_autoptr(PlimHost) host = NEW_HOST(mode, .block_frames = 3000, .block_seed = 1);
        plim_deck_play_span(host, audio, 0, 0, 40);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        const PlimStore* const store = plim_watcher_wait(watcher, host);
        const PlimMeanBands* const mean = plim_mirror_mean_bands(watcher->mirror);
        assert_near(mean->covered_s, 40, 1e-4);
        assert_near(mean->missing_s, 0, 0);
        assert_same_bands(mean->bands, whole, 0.25);
        assert_same_bands(plim_mean_bands(store, (PlimSpan){-50, 999}).bands, mean->bands, 0.005);
        assert_same_bands(plim_mean_bands(store, (PlimSpan){50, 350}).bands, of_part, 0.25);
        assert_near(plim_mean_bands(store, (PlimSpan){53, 58}).covered_s, 0.5, 1e-9);
    }
}

PLIM_TEST(block_size_and_an_open_window_change_no_band)
{
    g_autoptr(PlimAudio) audio = new_noise(44100, 4.321);
    g_autoptr(PlimHost) closed = NEW_HOST(1, .rate_hz = 44100, .block_frames = 8192);
    g_autoptr(PlimHost) open = NEW_HOST(1, .rate_hz = 44100, .block_frames = 99, .block_seed = 1);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(open);
    watcher->watch_flags = PLIM_WATCH_SPECTRUM;
    plim_deck_play_span(closed, audio, 0, 0, 4.321);
    plim_deck_play_span(open, audio, 0, 0, 4.321);
    assert_same_bands(plim_deck_mean_bands(open).bands, plim_deck_mean_bands(closed).bands, 0.001);
}

PLIM_TEST(it_follows_pause_bypass_and_reset_as_loudness_does)
{
    static const char* const switches[] = {"measure", "enabled"};
    foreach (const char*, symbol, switches) {
        plim_check_context("%s", *symbol);
        g_autoptr(PlimHost) host = NEW_HOST(0, .rate_hz = 48000);
        plim_play_sine(host, 1000, -20, 3.03);
        plim_host_set(host, *symbol, 0);
        plim_play_sine(host, 4000, 0, 1.5);
        plim_host_set(host, *symbol, 1);
        plim_play_sine(host, 100, -20, 0.97);
        plim_host_set(host, *symbol, 0);
        const PlimMeanBands mean = plim_deck_mean_bands(host);
        assert_near(mean.covered_s, 4, 1e-4);
        assert_near(level_of(mean, BAND_1_KHZ), sine_db(-20, 3.03 / 4), 0.1);
        assert_near(level_of(mean, BAND_100_HZ), sine_db(-20, 0.97 / 4), 0.1);
        assert_between(level_of(mean, 23), FLOOR_DB, -70);
        plim_press_reset(host);
        assert_near(plim_deck_mean_bands(host).covered_s, 0, 0);
        assert_near(level_of(plim_deck_mean_bands(host), BAND_1_KHZ), FLOOR_DB, 0);
    }
}

PLIM_TEST(it_follows_the_transport)
{
    static const double covered_s[] = {5.06, 5, 2, 3};
    for (int mode = 0; mode <= 3; ++mode) {
        plim_check_context("transport %d", mode);
        g_autoptr(PlimHost) host = NEW_HOST(mode, .rate_hz = 16000);
        plim_deck_play_tone(host, 0, -20, 3);
        plim_deck_play_tone(host, 0, -20, 2);
        plim_host_set(host, "measure", 0);
        const PlimMeanBands mean = plim_deck_mean_bands(host);
        assert_near(mean.covered_s, covered_s[mode], 1e-4);
        assert_near(level_of(mean, BAND_1_KHZ), sine_db(-20, mode ? 1 : 5 / 5.06), 0.05);
    }
}

PLIM_TEST(the_window_knows_the_time_in_which_it_was_off_and_waits_for_the_rest)
{
    for (int mode = 1; mode <= 3; mode += 2) {
        plim_check_context("transport %d", mode);
        g_autoptr(PlimHost) host = NEW_HOST(mode, .rate_hz = 16000);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        plim_host_send_position(host, 0, 0, 1);
        plim_play_tone(host, -20, 2.5);
        plim_host_set(host, "spectrum", 0);
        plim_play_tone(host, 0, 3.2);
        plim_host_set(host, "spectrum", 1);
        for (int step = 0; step < 20; ++step) {
            plim_play_tone(host, -20, 0.23);
            assert_near(plim_deck_mean_bands(host).missing_s, 3.2, 0.1);
            for (int64_t index = 0; index < 120; ++index) {
                assert_int_equal(plim_mirror_lacks_bands(watcher->mirror, index),
                                 index >= 25 && index < 57);
            }
        }
        plim_deck_stop(host, 0);
        assert_near(level_of(plim_deck_mean_bands(host), BAND_1_KHZ), sine_db(-20, 1), 0.05);
        assert_near(plim_deck_mean_bands(host).covered_s, 7.1, 1e-3);
    }
}

/// An EQ: the difference from the last sample, which takes away the bass.
static void thin_out(PlimAudio audio)
{
    for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
        for (size_t frame = audio.frames; frame-- > 1;) {
            audio.channels[channel][frame] -= 0.95F * audio.channels[channel][frame - 1];
        }
    }
}

// With less than a second to spare, the slots before and after lose their spectrum. In a programme
// of a song's length that is within the tolerance too.
PLIM_TEST(after_an_eq_change_a_replay_gives_the_bands_of_a_clean_pass)
{
    static const double margins_s[] = {3, 1.2, 0.43, 0.15};
    foreach (double, margin_s, margins_s) {
        plim_check_context("from %g s before", *margin_s);
        const double length_s = *margin_s >= 1 ? 25 : 150;
        g_autoptr(PlimAudio) audio = new_noise(16000, length_s);
        g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 16000);
        g_autoptr(PlimHost) clean = NEW_HOST(3, .rate_hz = 16000);
        plim_signal_gain(plim_audio_span(audio, 10.62, 20.31), 30);
        plim_deck_play_span(host, audio, 0, 0, length_s);
        plim_signal_gain(plim_audio_span(audio, 10.62, 20.31), -30);
        thin_out(plim_audio_span(audio, 10.62, 20.31));
        plim_deck_play_span(host, audio, 0, 10.62 - *margin_s, 20.31 + *margin_s);
        plim_deck_play_span(clean, audio, 0, 0, length_s);
        const PlimMeanBands mean = plim_deck_mean_bands(host);
        assert_same_bands(mean.bands, plim_deck_mean_bands(clean).bands, 0.25);
        assert_near(mean.covered_s + mean.missing_s, length_s, 0.002);
        assert_between(mean.missing_s, 0, *margin_s >= 1 ? 0 : 1.8);
    }
}

PLIM_TEST(stopping_and_going_on_leaves_no_time_without_a_spectrum)
{
    g_autoptr(PlimAudio) audio = new_noise(16000, 30);
    g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 16000);
    g_autoptr(PlimHost) clean = NEW_HOST(3, .rate_hz = 16000);
    for (int pass = 0; pass < 2; ++pass) {
        plim_deck_play_span(host, audio, 0, 0, 7.43);
        plim_deck_play_span(host, audio, 0, 7.43, 19.999);
        plim_deck_play_span(host, audio, 0, 19.999, 30);
        plim_deck_play_span(clean, audio, 0, 0, 30);
        assert_same_bands(plim_deck_mean_bands(host).bands, plim_deck_mean_bands(clean).bands,
                          0.25);
        assert_near(plim_deck_mean_bands(host).missing_s, 0, 0);
        thin_out(*audio);
    }
}

PLIM_TEST(listening_to_what_has_not_changed_loses_nothing)
{
    g_autoptr(PlimAudio) audio = new_noise(44100, 10);
    g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 44100);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    plim_deck_play_span(host, audio, 0, 0, 10);
    const PlimMeanBands before = plim_deck_mean_bands(host);
    for (int i = 0; i < 30; ++i) {
        const double from_s = g_rand_double_range(random, 0, 8);
        plim_deck_play_span(host, audio, 0, from_s, from_s + g_rand_double_range(random, 0.01, 2));
        assert_near(plim_deck_mean_bands(host).missing_s, 0, 0);
    }
    assert_same_bands(plim_deck_mean_bands(host).bands, before.bands, 0.25);
}

/// No slot that the replay replaced shows the first tone, and each other one shows that or nothing.
static void assert_nothing_stale(PlimHost* host, uint32_t old_band, PlimSpan replaced)
{
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    const PlimStore* const store = plim_watcher_wait(watcher, host);
    plim_host_observe(host, NULL, NULL);
    for (int64_t index = 1000; index < 1080; ++index) {
        const PlimMeanBands mean = plim_mean_bands(store, (PlimSpan){index, index + 1});
        assert_int_equal(plim_mirror_lacks_bands(watcher->mirror, index), mean.covered_s == 0);
        if (index >= replaced.first && index < replaced.end) {
            assert_between(level_of(mean, old_band), FLOOR_DB, -50);
        } else if (mean.covered_s > 0 || index < 1020 || index >= 1060) {
            assert_near(level_of(mean, old_band), sine_db(-20, 1), 0.3);
        }
    }
}

// The two tones have one peak level, and are 0.01 LU apart.
PLIM_TEST(a_replay_that_starts_and_stops_inside_a_second_leaves_nothing_stale)
{
    for (int spectrum = 0; spectrum <= 1; ++spectrum) {
        plim_check_context("spectrum %d", spectrum);
        g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 48000);
        play_sine_at(host, 400, 0, 8);
        plim_host_set(host, "spectrum", spectrum);
        play_sine_at(host, 500, 2.34, 5.67);
        assert_nothing_stale(host, 13, (PlimSpan){1024, 1056});
        assert_near(plim_deck_mean_bands(host).missing_s, spectrum ? 0.8 : 4, 0.002);
        plim_host_set(host, "spectrum", 1);
        play_sine_at(host, 400, 1.5, 6.5);
        assert_nothing_stale(host, 13, (PlimSpan){0, 0});
        assert_near(plim_deck_mean_bands(host).missing_s, 0, 0);
    }
}

PLIM_TEST(with_the_spectrum_off_even_a_replay_that_measures_the_same_erases_it)
{
    g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 16000);
    play_sine_at(host, 400, 0, 8);
    plim_host_set(host, "spectrum", 0);
    play_sine_at(host, 400, 1.9, 6);
    assert_near(plim_deck_mean_bands(host).missing_s, 4, 0);
}

PLIM_TEST(a_lead_in_replaces_no_band)
{
    g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 48000);
    plim_deck_play_tone(host, 0, -20, 8);
    // Behind plugins with latency: the end of the last place, silence, and then this place.
    plim_play_sine(host, 2000, -6, 0.1);
    plim_host_send_position(host, 0, INT64_C(48000) * 195 / 100, 1);
    plim_play_sine(host, 2000, -6, 0.3);
    plim_host_play_silence(host, 0.55);
    plim_play_tone(host, -20, 3);
    plim_deck_stop(host, 0);
    const PlimMeanBands mean = plim_deck_mean_bands(host);
    assert_near(mean.missing_s, 0, 0);
    assert_near(level_of(mean, BAND_1_KHZ), sine_db(-20, 1), 0.02);
    assert_between(level_of(mean, BAND_2_KHZ), FLOOR_DB, -70);
}

PLIM_TEST(a_very_loud_passage_that_was_replaced_leaves_no_trace)
{
    g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 8000);
    plim_deck_play_tone(host, 0, -100, 9);
    plim_deck_play_tone(host, 3, 99, 2);
    plim_deck_play_tone(host, 0, -100, 9);
    assert_near(level_of(plim_deck_mean_bands(host), BAND_1_KHZ), sine_db(-100, 1), 0.05);
}

PLIM_TEST(another_mode_sets_the_timelines_bands_aside)
{
    g_autoptr(PlimHost) host = NEW_HOST(3, .rate_hz = 16000);
    play_sine_at(host, 1000, 0, 3);
    plim_host_set(host, "transport", 1);
    play_sine_at(host, 100, 0, 2);
    assert_between(level_of(plim_deck_mean_bands(host), BAND_1_KHZ), FLOOR_DB, -70);
    plim_host_set(host, "transport", 3);
    assert_near(level_of(plim_deck_mean_bands(host), BAND_1_KHZ), sine_db(-20, 1), 0.05);
    assert_near(plim_deck_mean_bands(host).covered_s, 3, 0);
}
