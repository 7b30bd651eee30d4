// Each second's bands as a window gets them: late, in pieces, and through a host that loses
// messages.
#include "tests/timeline/band_host.h"

/// A level for each second, so that a misplaced or stale one shows.
static double level_at(int64_t second, double offset_db)
{
    return -10.0 - (double)(second * 2 % 7) + offset_db;
}

static void play_seconds(PlimHost* host, int64_t first, int64_t end, double offset_db)
{
    g_autoptr(PlimAudio) cycle = plim_audio_new(8000, 2, 7);
    for (int second = 0; second < 7; ++second) {
        plim_signal_sine(plim_audio_span(cycle, second, second + 1), 2000,
                         level_at(second, offset_db), 0);
    }
    for (int64_t second = first; second < end; ++second) {
        plim_host_play(host, plim_audio_frames(cycle, (size_t)(second % 7) * 8000, 8000));
    }
}

static void assert_seconds(const PlimStore* store, int64_t first, int64_t end, double offset_db)
{
    for (int64_t second = first; second < end; ++second) {
        const PlimMeanBands mean =
            plim_mean_bands(store, (PlimSpan){10 * second, 10 * second + 10});
        assert_near(mean.covered_s, 1, 0);
        assert_near(level_of(mean, BAND_2_KHZ), sine_db(level_at(second, offset_db), 1), 0.2);
    }
}

PLIM_TEST(a_late_window_gets_four_hours_of_seconds_and_the_mean_of_more)
{
    const int64_t hours_s = INT64_C(4) * 3600;
    g_autoptr(PlimHost) host =
        NEW_HOST(0, .rate_hz = 8000, .block_frames = 320, .notify_bytes = 8192);
    plim_play_sine(host, 100, 0, 70);
    play_seconds(host, 70, 70 + hours_s, 0);
    plim_host_set(host, "measure", 0);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    assert_seconds(plim_watcher_wait(watcher, host), 70, 70 + hours_s, 0);
    assert_near(level_of(*plim_mirror_mean_bands(watcher->mirror), BAND_100_HZ),
                sine_db(0, 70.0 / (double)(70 + hours_s)), 0.05);
}

PLIM_TEST(lost_messages_small_buffers_and_long_blocks_lose_no_band)
{
    static const PlimHostConfig configs[] = {
        {.rate_hz = 8000, .block_frames = 256},
        {.rate_hz = 8000, .block_frames = 64, .notify_bytes = 1024},
        {.rate_hz = 8000, .block_frames = 8000, .notify_bytes = 8192},
    };
    foreach (PlimHostConfig, config, configs) {
        for (int mode = 1; mode <= 3; mode += 2) {
            plim_check_context("blocks of %u, transport %d", config->block_frames, mode);
            g_autoptr(PlimHost) host = new_host(*config, mode);
            g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
            watcher->lose_one_in = config == configs ? 5 : 0;
            watcher->watch_flags = PLIM_WATCH_SCOPE | PLIM_WATCH_SPECTRUM;
            plim_host_send_position(host, 0, 0, 1);
            play_seconds(host, 0, 70, 0);
            plim_host_send_position(host, 0, 0, 1);
            play_seconds(host, 0, 28, -9);
            plim_deck_stop(host, 0);
            const PlimStore* const store = plim_watcher_wait(watcher, host);
            assert_seconds(store, mode == 3 ? 28 : 0, 70, 0);
            assert_seconds(store, mode == 3 ? 0 : 71, mode == 3 ? 28 : 98, -9);
        }
    }
}
