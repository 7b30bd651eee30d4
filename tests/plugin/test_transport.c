// Following the host's transport, and telling its stalls from playback.
#include "tests/plugin/play.h"

#define RATE_HZ 48000.0

/// From one frame to all of a test's audio, so that every change falls inside the block.
static const uint32_t block_sizes[] = {64, 1000, 1U << 20U};

static PlimHost* start_following(int mode, uint32_t block_frames)
{
    plim_check_context("transport %d, blocks of %u", mode, block_frames);
    PlimHost* const host = PLIM_HOST(.block_frames = block_frames);
    plim_host_set(host, "transport", mode);
    plim_host_send_position(host, 0, 0, 0.0);
    return host;
}

// Writes a tone into a span, and has the transport roll for just that span.
static void roll(PlimHost* host, PlimAudio* audio, double from_s, double to_s, double level_dbfs)
{
    plim_signal_sine(plim_audio_span(audio, from_s, to_s), 1000.0, level_dbfs, 0.0);
    plim_host_send_position(host, plim_frames(RATE_HZ, from_s), 0, 1.0);
    plim_host_send_position(host, plim_frames(RATE_HZ, to_s),
                            (int64_t)plim_frames(RATE_HZ, to_s - from_s), 0.0);
}

// Two takes of 2.222 and 3.333 s, amid a louder tone that plays while the transport stands.
static void play_two_takes(PlimHost* host, double first_dbfs, double second_dbfs)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(RATE_HZ, 2, 9.0);
    plim_signal_sine(*audio, 1000.0, -6.0, 0.0);
    roll(host, audio, 1.111, 3.333, first_dbfs);
    roll(host, audio, 4.567, 7.9, second_dbfs);
    plim_host_play(host, *audio);
}

PLIM_TEST(mode_0_ignores_the_transport)
{
    g_autoptr(PlimHost) host = start_following(0, 512);
    play_two_takes(host, -6.0, -6.0);
    assert_reading(host, "duration", 9.0, GRID_S);
    assert_reading(host, "integrated", -6.0, 0.02);
}

PLIM_TEST(mode_1_measures_while_it_rolls)
{
    foreach (uint32_t, block_frames, block_sizes) {
        g_autoptr(PlimHost) host = start_following(1, *block_frames);
        play_two_takes(host, -23.0, -23.0);
        assert_reading(host, "duration", 5.555, GRID_S);
        assert_reading(host, "integrated", -23.0, 0.05);
        assert_reading(host, "max_momentary", -23.0, 0.05);
        assert_reading(host, "max_short_term", -23.0, 0.05);
        assert_reading(host, "momentary", -6.0, 0.02);
    }
}

PLIM_TEST(mode_2_resets_at_each_start_and_keeps_the_figures_at_a_stop)
{
    foreach (uint32_t, block_frames, block_sizes) {
        g_autoptr(PlimHost) host = start_following(2, *block_frames);
        play_two_takes(host, 0.0, -23.0);
        assert_reading(host, "duration", 3.333, GRID_S);
        assert_reading(host, "integrated", -23.0, 0.05);
        assert_reading(host, "max_momentary", -23.0, 0.05);
        assert_reading(host, "overs_1", 0.0, 0.0);
    }
}

PLIM_TEST(a_start_acts_at_its_own_frame)
{
    for (size_t start = 99; start <= 101; ++start) {
        g_autoptr(PlimHost) host = start_following(2, 512);
        g_autoptr(PlimAudio) block = plim_audio_new_frames(RATE_HZ, 2, 512);
        plim_signal_constant(*block, 1.0F);
        plim_host_send_position(host, start, 0, 1.0);
        plim_host_run(host, *block);
        assert_reading(host, "overs_1", (double)(512 - start), 0.0);
    }
}

// Some hosts repeat the position in every block, and a loop or a jump is no new start.
PLIM_TEST(further_positions_while_rolling_do_not_reset)
{
    g_autoptr(PlimHost) host = start_following(2, 512);
    for (int i = 0; i < 30; ++i) {
        plim_host_send_position(host, 0, (int64_t)(i % 7) * 4800, 1.0);
        plim_play_tone(host, -23.0, 0.1);
    }
    assert_reading(host, "duration", 3.0, GRID_S);
}

PLIM_TEST(a_pause_holds_while_the_transport_rolls)
{
    for (int mode = 1; mode <= 2; ++mode) {
        g_autoptr(PlimHost) host = start_following(mode, 512);
        plim_host_send_position(host, 0, 0, 1.0);
        plim_play_tone(host, -23.0, 1.0);
        plim_host_set(host, "measure", 0);
        plim_play_tone(host, -6.0, 1.0);
        assert_reading(host, "duration", 1.0, GRID_S);
        assert_reading(host, "integrated", -23.0, 0.05);
    }
}

PLIM_TEST(a_change_of_mode_knows_how_the_transport_stands)
{
    g_autoptr(PlimHost) host = start_following(0, 512);
    plim_host_send_position(host, 0, 0, 1.0);
    plim_play_tone(host, -23.0, 1.0);
    plim_host_set(host, "transport", 1);
    plim_play_tone(host, -23.0, 1.0);
    assert_reading(host, "duration", 2.0, GRID_S);
    plim_host_send_position(host, 0, 96000, 0.0);
    plim_play_tone(host, -23.0, 1.0);
    plim_host_set(host, "transport", 0);
    plim_play_tone(host, -23.0, 1.0);
    assert_reading(host, "duration", 3.0, 2.0 * GRID_S);
}

/// As Ardour runs its plugins while it auditions: on silence, at speed 1, with the same frame in
/// every block.
static void audition(PlimHost* host, int64_t frame, uint32_t blocks)
{
    g_autoptr(PlimAudio) silence = plim_audio_new_frames(RATE_HZ, 2, 1024);
    for (uint32_t i = 0; i < blocks; ++i) {
        plim_host_send_position(host, 0, frame, 1.0);
        plim_host_run(host, *silence);
    }
}

static void stop_at(PlimHost* host, int64_t frame)
{
    plim_host_send_position(host, 0, frame, 0.0);
    plim_host_play_silence(host, 0.1);
}

static const uint32_t audition_blocks[] = {1, 2, 100};

PLIM_TEST(an_audition_changes_no_measurement)
{
    // Inside what was played, at its end, and at zero.
    static const int64_t playheads[] = {48000, 96000, 0};
    for (int mode = 1; mode <= 3; ++mode) {
        g_autoptr(PlimHost) host = start_following(mode, 1024);
        plim_host_send_position(host, 0, 0, 1.0);
        plim_play_tone(host, -23.0, 2.0);
        foreach (int64_t, playhead, playheads) {
            foreach (uint32_t, blocks, audition_blocks) {
                stop_at(host, *playhead);
                audition(host, *playhead, *blocks);
                assert_reading(host, "duration", 2.0, 0.0);
                stop_at(host, *playhead);
                assert_reading(host, "duration", 2.0, 0.0);
                assert_reading(host, "integrated", -23.0, 0.02);
            }
        }
    }
}

PLIM_TEST(an_audition_during_playback_is_neither_a_stop_nor_programme)
{
    for (int mode = 1; mode <= 3; ++mode) {
        foreach (uint32_t, blocks, audition_blocks) {
            g_autoptr(PlimHost) host = start_following(mode, 1024);
            plim_host_send_position(host, 0, 0, 1.0);
            plim_play_tone(host, -23.0, 1.0);
            audition(host, 48000, *blocks);
            plim_host_send_position(host, 0, 48000, 1.0);
            plim_play_tone(host, -23.0, 1.0);
            stop_at(host, 96000);
            assert_reading(host, "duration", 2.0, 0.0);
            assert_reading(host, "integrated", -23.0, 0.02);
        }
    }
}

PLIM_TEST(the_meters_fall_during_an_audition)
{
    g_autoptr(PlimHost) host = start_following(2, 1024);
    plim_play_tone(host, -23.0, 1.0);
    audition(host, 0, 100);
    assert_reading(host, "momentary", FLOOR_DB, 0.0);
}

PLIM_TEST(a_start_on_silence_loses_no_frame_even_straight_after_an_audition)
{
    for (int mode = 1; mode <= 3; ++mode) {
        for (uint32_t blocks = 0; blocks <= 2; ++blocks) {
            g_autoptr(PlimHost) host = start_following(mode, 1024);
            plim_host_send_position(host, 0, 0, 1.0);
            plim_play_tone(host, -23.0, 1.0);
            stop_at(host, 48000);
            audition(host, 48000, blocks);
            plim_host_send_position(host, 0, 48000, 1.0);
            plim_host_play_silence(host, 0.5);
            assert_reading(host, "duration", mode == 2 ? 0.5 : 1.5, 0.0);
        }
    }
}
