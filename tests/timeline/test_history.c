// The history as a window gets it: late, in pieces, and through a host that loses messages.
#include "dsp/history/events.h"
#include "dsp/history/trace.h"
#include "tests/oracle/libebur128.h"
#include "tests/timeline/deck.h"

/// A level for each second, so that a misplaced or stale slot shows.
static double level_at(int64_t second, double offset_db)
{
    return -10.0 - (double)(second * 7 % 31) + offset_db;
}

static void play_seconds(PlimHost* host, int64_t first, int64_t end, double offset_db)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(plim_host_rate(host), 2, 1);
    for (int64_t second = first; second < end; ++second) {
        plim_signal_constant(*audio, 0.0F);
        for (size_t frame = 100; frame < audio->frames; frame += audio->frames / 10) {
            audio->channels[1][frame] = (float)plim_amplitude_of(level_at(second, offset_db));
        }
        plim_host_play(host, *audio);
    }
}

static void assert_seconds(const PlimStore* store, int64_t first, int64_t end, double offset_db)
{
    for (int64_t index = first * 10; index < end * 10; ++index) {
        PlimSlot slot;
        assert_true(plim_store_read(store, index, &slot));
        assert_near((double)plim_level_decode(slot.channels[1].peak),
                    level_at(index / 10, offset_db), 0.003);
    }
}

PLIM_TEST(a_window_opened_late_gets_the_last_four_hours)
{
    const int64_t end = 4 * 3600 + 60;
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 8000, .block_frames = 500);
    play_seconds(host, 0, end, 0);
    plim_host_set(host, "measure", 0);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    assert_seconds(plim_watcher_wait(watcher, host), 60, end, 0);
}

PLIM_TEST(a_small_buffer_or_long_blocks_lose_nothing)
{
    static const PlimHostConfig configs[] = {
        {.rate_hz = 8000, .block_frames = 64, .notify_bytes = 640},
        {.rate_hz = 8000, .block_frames = 8000, .notify_bytes = 8192},
    };
    foreach (PlimHostConfig, config, configs) {
        g_autoptr(PlimHost) host = plim_check_host(*config);
        play_seconds(host, 0, 100, 0);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        play_seconds(host, 100, 200, 0);
        assert_seconds(plim_watcher_wait(watcher, host), 0, 200, 0);
    }
}

PLIM_TEST(lost_messages_are_made_good_in_a_running_history)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 8000, .block_frames = 256);
    play_seconds(host, 0, 300, 0);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    watcher->lose_one_in = 5;
    play_seconds(host, 300, 400, 0);
    plim_host_set(host, "measure", 0);
    assert_seconds(plim_watcher_wait(watcher, host), 0, 400, 0);
}

PLIM_TEST(lost_messages_are_made_good_in_a_replayed_timeline)
{
    g_autoptr(PlimHost) host = plim_deck_new(8000);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    watcher->lose_one_in = 5;
    plim_host_send_position(host, 0, 0, 1);
    play_seconds(host, 0, 300, 0);
    plim_host_send_position(host, 0, 0, 1);
    play_seconds(host, 0, 100, -6);
    plim_deck_stop(host, 0);
    const PlimStore* const store = plim_watcher_wait(watcher, host);
    assert_seconds(store, 0, 100, -6);
    assert_seconds(store, 100, 300, 0);
}

PLIM_TEST(the_copy_follows_a_reset_and_a_change_of_mode)
{
    g_autoptr(PlimHost) host = plim_deck_new(8000);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    plim_host_send_position(host, 0, INT64_C(50) * 8000, 1);
    play_seconds(host, 50, 60, 0);
    plim_host_set(host, "transport", 1);
    play_seconds(host, 0, 20, 0);
    plim_press_reset(host);
    play_seconds(host, 0, 5, -3);
    plim_deck_stop(host, 0);
    assert_seconds(plim_watcher_wait(watcher, host), 0, 5, -3);
    assert_int_equal(plim_store_span(plim_mirror_store(watcher->mirror)).end, 50);
    plim_host_set(host, "transport", 3);
    assert_seconds(plim_watcher_wait(watcher, host), 50, 60, 0);
    assert_int_equal(plim_store_span(plim_mirror_store(watcher->mirror)).first, 500);
}

PLIM_TEST(the_trace_and_a_spans_figures_agree_with_libebur128)
{
    static const double modes[] = {1, 3};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 60);
    plim_signal_programme(*audio, 9);
    PlimGating* const scratch = plim_gating_new();
    foreach (double, mode, modes) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 48000);
        plim_host_set(host, "transport", *mode);
        plim_deck_play_span(host, audio, 0, 0, 60);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        const PlimStore* const store = plim_watcher_wait(watcher, host);

        PlimTracePoint points[601];
        plim_trace_fill(store, (PlimSpan){0, 601}, points);
        plim_trace_fill_integrated(store, (PlimSpan){0, 601}, scratch, points);
        assert_false(points[600].measured);
        for (size_t end = 100; end <= 600; end += 250) {
            const PlimAudio start = plim_audio_frames(audio, 0, end * 4800);
            const PlimLoudness expected = plim_ebur128_loudness(&start);
            const PlimTracePoint* const point = &points[end - 1];
            assert_near((double)point->momentary_lufs, fmax(expected.momentary_lufs, FLOOR_DB),
                        0.01);
            assert_near((double)point->short_term_lufs, expected.short_term_lufs, 0.01);
            assert_near((double)point->integrated_lufs, expected.integrated_lufs, 0.01);
        }

        const PlimAudio part = plim_audio_span(audio, 12.3, 45.6);
        const PlimSpanFigures figures = plim_trace_measure(store, (PlimSpan){123, 456}, scratch);
        g_autoptr(PlimHost) alone = PLIM_HOST(.rate_hz = 48000);
        plim_host_play(alone, part);
        assert_near((double)figures.loudness.integrated_lufs,
                    plim_ebur128_loudness(&part).integrated_lufs, 0.02);
        assert_reading(alone, "range", (double)figures.loudness.range_lu, 0.1);
        assert_reading(alone, "plr",
                       (double)(figures.true_peak_dbtp - figures.loudness.integrated_lufs), 0.05);
        assert_near(figures.duration_s, 33.3, 1e-9);
    }
    plim_gating_free(scratch);
}

static void assert_event(const PlimEvent* event, PlimEventKind kind, uint32_t channel,
                         int64_t first, int64_t end, double size)
{
    assert_int_equal(event->kind, kind);
    assert_int_equal(event->channel, channel);
    assert_int_equal(event->span.first, first);
    assert_int_equal(event->span.end, end);
    assert_near(event->size, size, 0.05);
}

PLIM_TEST(events_have_their_place_and_go_when_the_passage_is_fixed)
{
    static PlimEventList list;
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 20);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    const PlimAudio right = plim_audio_channels(audio, 1, 1);
    plim_signal_sine(*audio, 1000, -23, 0);
    plim_signal_sine(plim_audio_span(&right, 10, 13), 1000, -23, 180);
    plim_signal_constant(plim_audio_span(&right, 5.01, 5.39), 0.0F);
    right.channels[0][plim_frames(48000, 5.05)] = 1.0F;
    right.channels[0][plim_frames(48000, 5.35)] = -2.0F;
    plim_deck_play_span(host, audio, 100, 0, 20);

    plim_events_scan(&list, plim_watcher_wait(watcher, host), -1.0F);
    assert_int_equal(list.count, 3);
    assert_event(&list.events[0], PLIM_EVENT_CEILING, 1, 1050, 1054, plim_decibels_of(2) + 1);
    assert_event(&list.events[1], PLIM_EVENT_OVERS, 1, 1050, 1054, 2);
    assert_event(&list.events[2], PLIM_EVENT_PHASE, 0, 1100, 1130, -1);

    plim_deck_play_tone(host, 102, -23, 6.5);
    plim_events_scan(&list, plim_watcher_wait(watcher, host), -1.0F);
    assert_int_equal(list.count, 1);
    assert_event(&list.events[0], PLIM_EVENT_PHASE, 0, 1100, 1130, -1);
}
