// What comes first after a start, from plugins with latency or from before the stop, replaces
// nothing.
#include "dsp/history/trace.h"
#include "tests/timeline/deck.h"

/// As Ardour plays from `first` through plugins with latency: it rolls from a pre-roll earlier, and
/// until the audio arrives there is only their dither.
static void play_late(PlimHost* host, const PlimAudio* audio, size_t first, size_t end,
                      size_t preroll_frames)
{
    g_autoptr(PlimAudio) dither = plim_audio_new_frames(audio->rate_hz, 2, preroll_frames);
    plim_signal_noise(*dither, 1, -80);
    plim_deck_play(host, dither, (int64_t)(first - preroll_frames), 0, preroll_frames);
    plim_host_play(host, plim_audio_frames(audio, first, end - first));
    plim_deck_stop(host, (int64_t)end);
}

PLIM_TEST(the_silence_of_latent_plugins_at_a_start_leaves_no_dip)
{
    // The last is that of Ardour 8 and 9 for a second of latency, with their longest block.
    static const size_t prerolls_frames[] = {64, 4000, 16384, 47000, 2 * 48000 + 8192};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 12);
    plim_signal_sine(*audio, 1000, -23, 0);
    foreach (size_t, preroll_frames, prerolls_frames) {
        plim_check_context("pre-roll %zu", *preroll_frames);
        g_autoptr(GRand) random = g_rand_new_with_seed(4);
        g_autoptr(PlimHost) host = plim_deck_new(48000);
        // A stop and a start in the middle of a slot, and then replays.
        plim_deck_play(host, audio, 0, 0, 290123);
        plim_deck_stop(host, 290123);
        play_late(host, audio, 290123, audio->frames, *preroll_frames);
        for (uint32_t i = 0; i < 30; ++i) {
            const size_t first = random_frame(random, 2 * *preroll_frames, 500000);
            play_late(host, audio, first, first + random_frame(random, 1, 20000), *preroll_frames);
        }
        assert_reading(host, "duration", 12, 0);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        PlimTracePoint points[110];
        plim_trace_fill(plim_watcher_wait(watcher, host), (PlimSpan){10, 120}, points);
        foreach (PlimTracePoint, point, points) {
            assert_near((double)point->momentary_lufs, -23, 0.05);
        }
    }
}

/// As Ardour locates while it plays: it stops for a moment, and rolls on from a pre-roll before the
/// goal. The plugins still hold audio from the position that it left, and silence follows that.
static void check_jump_behind_latency(double latency_s, double preroll_s)
{
    const double stop_s = 0.03;
    plim_check_context("latency %g s, pre-roll %g s", latency_s, preroll_s);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_host_send_position(host, 0, 0, 1);
    plim_play_tone(host, -23, 12);
    plim_host_send_position(host, 0, 12 * INT64_C(48000), 0);
    plim_play_tone(host, -3, stop_s);
    plim_host_send_position(host, 0, llround((5 - preroll_s) * 48000), 1);
    plim_play_tone(host, -3, latency_s - stop_s);
    plim_host_play_silence(host, preroll_s - latency_s + stop_s);
    plim_play_tone(host, -23, 0.2);
    plim_play_sample(host, 1, 1.0F);
    plim_deck_stop(host, 0);
    assert_reading(host, "max_peak_1", -23, 0.01);
    assert_reading(host, "integrated", -23, 0.02);
    assert_reading(host, "overs_2", 1, 0);
}

/// Ardour 7 pre-rolls by the latency, and Ardour 8 and 9 by twice that.
PLIM_TEST(audio_left_in_latent_plugins_by_a_jump_leaves_no_false_peak_or_dip)
{
    static const double latencies_s[] = {0.04, 0.17, 0.9};
    foreach (double, latency_s, latencies_s) {
        check_jump_behind_latency(*latency_s, *latency_s);
        check_jump_behind_latency(*latency_s, 2 * *latency_s);
    }
}

PLIM_TEST(a_sound_that_never_stops_delays_a_replay_by_a_second)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_play_tone(host, -40, 0.1);
    plim_deck_play_tone(host, 100, -40, 10);
    assert_reading(host, "duration", 10, 0);
    plim_deck_play_tone(host, 106.2, -10, 1);
    plim_play_tone(host, -40, 0.1);
    plim_deck_play_tone(host, 105, -40, 3);
    assert_reading(host, "max_peak_1", -40, 0.01);
}

PLIM_TEST(a_return_to_the_programmes_start_replaces_all_of_it_and_stores_no_leftovers)
{
    static const double latencies_s[] = {0, 0.3};
    foreach (double, latency_s, latencies_s) {
        plim_check_context("latency %g s", *latency_s);
        const int64_t start = llround((TEN_HOURS_S - *latency_s) * 48000);
        g_autoptr(PlimHost) host = plim_deck_new(48000);
        plim_host_send_position(host, 0, start, 1);
        plim_host_play_silence(host, *latency_s);
        plim_play_tone(host, -10, 2);
        plim_host_send_position(host, 0, start, 0);
        plim_play_tone(host, -10, 0.03);
        plim_host_send_position(host, 0, start, 1);
        plim_play_tone(host, -10, 0.9 * *latency_s);
        plim_host_play_silence(host, 0.1 * *latency_s);
        plim_play_tone(host, -30, 2);
        plim_deck_stop(host, 0);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        const PlimStore* const store = plim_watcher_wait(watcher, host);
        const int64_t first = (int64_t)TEN_HOURS_S * PLIM_SLOTS_PER_S;
        for (int64_t index = first - 3; index < first + 20; ++index) {
            PlimSlot slot;
            plim_store_read(store, index, &slot);
            // The slot in which a pass begins keeps the peak of a settled one.
            if (index != first || *latency_s == 0) {
                assert_near((double)plim_level_decode(slot.channels[0].peak),
                            index < first ? FLOOR_DB : -30, 0.01);
            }
        }
    }
}

PLIM_TEST(silence_replaces_audio_after_the_lead_in_or_from_where_the_last_pass_began)
{
    g_autoptr(PlimAudio) silence = plim_audio_new(48000, 2, 10);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_deck_play_tone(host, TEN_HOURS_S, -40, 10);
    plim_deck_play_tone(host, TEN_HOURS_S + 6.2, -10, 3.8);
    plim_deck_play_span(host, silence, TEN_HOURS_S, 6.2 - 3, 10);
    assert_reading(host, "max_peak_1", -40, 0.01);
    plim_deck_play_span(host, silence, TEN_HOURS_S, 0, 10);
    assert_reading(host, "max_peak_1", FLOOR_DB, 0);
    assert_reading(host, "duration", 10, 0);
}

PLIM_TEST(a_loop_is_replaced_from_its_start_though_the_first_turn_had_a_lead_in)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_deck_play_tone(host, 100, -40, 5);
    plim_deck_play_tone(host, 102.3, -10, 0.3);
    plim_play_tone(host, -40, 0.1);
    for (uint32_t turn = 0; turn < 2; ++turn) {
        plim_host_send_position(host, 0, 102 * INT64_C(48000), 1);
        plim_play_tone(host, -40, 2);
    }
    assert_reading(host, "max_peak_1", -40, 0.01);
}
