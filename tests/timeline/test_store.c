// What goes into the timeline, and what keeps it.
#include "tests/timeline/deck.h"

static void assert_empty(PlimHost* host)
{
    assert_reading(host, "duration", 0, 0);
    assert_reading(host, "integrated", FLOOR_DB, 0);
    assert_reading(host, "max_short_term", FLOOR_DB, 0);
    assert_reading(host, "max_peak_1", FLOOR_DB, 0);
    assert_reading(host, "max_true_peak_2", FLOOR_DB, 0);
    assert_reading(host, "overs_1", 0, 0);
}

PLIM_TEST(only_normal_speed_stores)
{
    static const double speeds[] = {0, -1, 0.5, 0.999, 1.001, 8};
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    foreach (double, speed, speeds) {
        plim_check_context("speed %g", *speed);
        plim_host_send_position(host, 0, 480000, *speed);
        plim_play_tone(host, 0, 1);
        assert_empty(host);
        assert_reading(host, "momentary", 0, 0.1);
        assert_int_equal(plim_watcher_status(watcher, host) &
                             (PLIM_STATUS_OFF_SPEED | PLIM_STATUS_MEASURING),
                         *speed == 0 ? 0 : PLIM_STATUS_OFF_SPEED);
    }
}

PLIM_TEST(a_host_with_no_position_stores_nothing_and_the_window_is_told)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    plim_play_tone(host, 0, 1);
    assert_empty(host);
    assert_int_equal(plim_watcher_status(watcher, host) & PLIM_STATUS_HAS_POSITION, 0);
    plim_deck_stop(host, 96000);
    assert_true(plim_watcher_status(watcher, host) & PLIM_STATUS_HAS_POSITION);
    assert_near(watcher->readings.position_s, 2, 0);
}

PLIM_TEST(pausing_or_disabling_keeps_what_is_stored)
{
    static const char* const switches[] = {"measure", "enabled"};
    for (size_t i = 0; i < G_N_ELEMENTS(switches); ++i) {
        g_autoptr(PlimHost) host = plim_deck_new(48000);
        plim_deck_play_tone(host, 0, -23, 10);
        plim_host_send_position(host, 0, 0, 1);
        plim_host_set(host, switches[i], 0);
        plim_play_tone(host, 0, 15);
        plim_host_set(host, switches[i], 1);
        plim_play_tone(host, -23, 5);
        assert_reading(host, "duration", 15, 0.001);
        assert_reading(host, "integrated", -23, 0.1);
        assert_reading(host, "max_true_peak_1", -23, 0.05);
    }
}

PLIM_TEST(a_position_in_every_block_with_a_frame_of_rounding_is_one_pass)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(44100, 2, 10);
    g_autoptr(PlimHost) steady = plim_deck_new(44100);
    g_autoptr(PlimHost) host = plim_deck_new(44100);
    plim_signal_programme(*audio, 2);
    plim_deck_play(steady, audio, 0, 0, audio->frames);
    for (size_t first = 0; first < audio->frames; first += 100) {
        plim_deck_play(host, audio, first % 300 == 100 ? -1 : 0, first, first + 100);
    }
    assert_same_readings(host, steady, 0.001, NULL);
}

PLIM_TEST(the_store_spans_four_hours_and_loses_nothing_beyond)
{
    const double end_s = TEN_HOURS_S + 4 * 3600;
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    plim_deck_play_tone(host, end_s - 4.95, -23, 5);
    plim_deck_play_tone(host, TEN_HOURS_S + 0.05, -23, 5);
    assert_reading(host, "duration", 10, 0.002);

    const double outside_s[] = {0, TEN_HOURS_S - 2, end_s + 0.1, 1e8};
    foreach (double, at_s, outside_s) {
        plim_host_send_position(host, 0, llround(*at_s * 48000), 1);
        plim_play_tone(host, 0, 1);
        assert_int_equal(plim_watcher_status(watcher, host) &
                             (PLIM_STATUS_BEYOND_STORE | PLIM_STATUS_MEASURING),
                         PLIM_STATUS_BEYOND_STORE);
        assert_reading(host, "duration", 10, 0.002);
        assert_reading(host, "integrated", -23, 0.1);
        assert_reading(host, "max_peak_1", -23, 0.01);
    }

    plim_press_reset(host);
    plim_deck_play_tone(host, 0, -30, 2);
    assert_reading(host, "integrated", -30, 0.1);
}

PLIM_TEST(reset_empties_the_timeline_and_recording_goes_on)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_host_send_position(host, 0, 0, 1);
    plim_play_tone(host, 0, 4.05);
    plim_press_reset(host);
    assert_empty(host);
    plim_play_tone(host, -30, 4);
    assert_reading(host, "duration", 4, 0.002);
    assert_reading(host, "integrated", -30, 0.1);
    assert_reading(host, "max_momentary", -30, 0.1);
    assert_reading(host, "max_true_peak_1", -30, 0.05);
}

PLIM_TEST(a_pass_from_zero_after_a_reset_owes_nothing_to_the_last_one)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_deck_play_tone(host, 0, -3, 2);
    plim_deck_play_tone(host, 0.5, -3, 0.55);
    plim_press_reset(host);
    plim_deck_play_tone(host, 0, -23, 2);
    assert_reading(host, "max_peak_1", -23, 0.01);
    assert_reading(host, "duration", 2, 0);
}

PLIM_TEST(another_mode_sets_the_timeline_aside)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(8000, 2, 400);
    g_autoptr(PlimHost) host = plim_deck_new(8000);
    g_autoptr(PlimHost) untouched = plim_deck_new(8000);
    plim_signal_programme(*audio, 4);
    plim_deck_play_span(host, audio, 0, 0, 400);
    plim_deck_play_span(untouched, audio, 0, 0, 400);

    plim_host_set(host, "transport", 2);
    plim_deck_play_tone(host, 1, -10, 5);
    assert_reading(host, "integrated", -10, 0.1);
    assert_reading(host, "duration", 5, 0.001);
    plim_press_reset(host);

    // Edits arrive before and behind the place that the recount has reached.
    plim_host_set(host, "transport", 3);
    static const double edits_s[] = {390, 1, 200};
    foreach (double, at_s, edits_s) {
        plim_deck_play_tone(host, *at_s - 0.06, -3, 0.17);
        plim_deck_play_tone(untouched, *at_s - 0.06, -3, 0.17);
    }
    assert_same_programme(host, untouched);
    assert_reading(host, "integrated", plim_host_get(untouched, "integrated"), 1e-4);
}

PLIM_TEST(the_host_hears_of_a_change_once_the_pass_is_over)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    plim_deck_stop(host, 0);
    assert_int_equal(watcher->state_changes, 0);
    plim_deck_play_tone(host, 0, -23, 2);
    assert_int_equal(watcher->state_changes, 1);
    plim_press_reset(host);
    assert_int_equal(watcher->state_changes, 2);
}
