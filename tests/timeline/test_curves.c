// The live curves on their way to a window.
#include "tests/timeline/deck.h"

static PlimWatcher* watch_curves(PlimHost* host)
{
    PlimWatcher* const watcher = plim_watcher_new(host);
    watcher->watch_flags = PLIM_WATCH_SCOPE | PLIM_WATCH_SPECTRUM;
    plim_host_set(host, "spectrum", 1);
    return watcher;
}

static void assert_tone(const PlimLiveCurve* live, double hz, double level_dbfs, double correlation)
{
    assert_non_null(live);
    uint32_t top = 0;
    for (uint32_t point = 0; point < live->curve.point_count; ++point) {
        top = live->curve.left[point] > live->curve.left[top] ? point : top;
    }
    const PlimPairPower power = plim_curve_power(&live->curve, top);
    assert_near(plim_curve_hz(top), hz, 0.015 * hz);
    assert_near((double)plim_pair_level_db(power), level_dbfs - SINE_CREST_DB, 0.5);
    assert_near((double)plim_pair_correlation(power), correlation, 0.005);
}

PLIM_TEST(both_curves_and_all_else_arrive_through_8_kib_at_any_block_size)
{
    static const uint32_t block_sizes[] = {16, 256, 1024, 2048, 8192};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 4, 4);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), 1000, -20, 0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), 1000, -20, 120);
    plim_signal_sine(plim_audio_channels(audio, 2, 2), 5000, -6, 0);
    foreach (uint32_t, block_frames, block_sizes) {
        plim_check_context("blocks of %u", *block_frames);
        g_autoptr(PlimHost) host =
            PLIM_HOST(.uri = PLIM_COMPARE_URI, .block_frames = *block_frames, .notify_bytes = 8192);
        plim_host_play_silence(host, 20);
        g_autoptr(PlimWatcher) watcher = watch_curves(host);
        plim_host_play(host, *audio);
        const double made = 4000.0 / PLIM_CURVE_PERIOD_MS;
        const double turns = 4 * 48000.0 / *block_frames / 2;
        for (uint32_t source = 0; source < PLIM_CURVE_SOURCE_COUNT; ++source) {
            assert_between(watcher->curve_counts[source], fmin(made, turns) - 3, made + 1);
        }
        assert_tone(plim_mirror_curve(watcher->mirror, PLIM_CURVE_INPUT), 1000, -20, -0.5);
        assert_tone(plim_mirror_curve(watcher->mirror, PLIM_CURVE_SIDE_CHAIN), 5000, -6, 1);
        assert_near(watcher->readings.duration_s, 24, 0.03);
        assert_between(plim_mirror_mean_bands(watcher->mirror)->covered_s, 2, 4);
        assert_true(plim_mirror_is_complete(watcher->mirror));
        assert_in_range(plim_store_span(plim_mirror_store(watcher->mirror)).end, 239, 240);
    }
}

PLIM_TEST(the_curve_goes_on_in_a_pause_and_its_number_counts_the_time)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 44100, .block_frames = 4410);
    g_autoptr(PlimWatcher) watcher = watch_curves(host);
    plim_host_set(host, "measure", 0);
    plim_play_tone(host, -20, 1);
    const uint32_t number = plim_mirror_curve(watcher->mirror, PLIM_CURVE_INPUT)->number;
    plim_play_sine(host, 300, -30, 2.4);
    const PlimLiveCurve* const live = plim_mirror_curve(watcher->mirror, PLIM_CURVE_INPUT);
    assert_near(live->number - number, 2400.0 / PLIM_CURVE_PERIOD_MS, 1);
    assert_tone(live, 300, -30, 1);
    assert_null(plim_mirror_curve(watcher->mirror, PLIM_CURVE_SIDE_CHAIN));
}

PLIM_TEST(none_comes_unless_it_is_asked_for_and_a_bypass_leaves_silence)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    g_autoptr(PlimWatcher) watcher = watch_curves(host);
    watcher->watch_flags = 0;
    plim_play_tone(host, -20, 1);
    assert_int_equal(watcher->curve_counts[PLIM_CURVE_INPUT], 0);
    watcher->watch_flags = PLIM_WATCH_SPECTRUM;
    static const char* const switches[] = {"spectrum", "enabled"};
    foreach (const char*, symbol, switches) {
        plim_play_tone(host, -20, 1);
        const PlimLiveCurve* const live = plim_mirror_curve(watcher->mirror, PLIM_CURVE_INPUT);
        assert_tone(live, 1000, -20, 1);
        const uint32_t count = watcher->curve_counts[PLIM_CURVE_INPUT];
        plim_host_set(host, *symbol, 0);
        plim_play_tone(host, -20, 1);
        assert_int_equal(watcher->curve_counts[PLIM_CURVE_INPUT], count + 1);
        for (uint32_t point = 0; point < PLIM_CURVE_POINTS; ++point) {
            assert_near((double)live->curve.left[point], 0, 0);
        }
        plim_host_set(host, *symbol, 1);
    }
}
