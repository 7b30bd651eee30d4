// How a table of the Tracks gets to a window: in any host, through small buffers, and again when
// it changes.
#include "tests/host/notify.h"
#include "tests/tracks/mixer.h"

#define RATE_HZ 8000.0
#define CARLA_NOTIFY_BYTES 8192U

static void add_many(PlimMixer* mixer, uint32_t count, const PlimAudio* audio)
{
    for (uint32_t i = 0; i < count; ++i) {
        g_autofree char* name = g_strdup_printf("%u", i);
        plim_mixer_add(mixer, name, audio);
    }
}

static double now_s(const PlimMixer* mixer)
{
    return (double)plim_host_frame(mixer->master) / plim_host_rate(mixer->master);
}

PLIM_TEST(with_no_tracks_the_table_is_empty)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = RATE_HZ);
    const PlimTrackTable* const table = plim_mixer_page(mixer);
    assert_int_equal(table->head.row_count + table->head.unlisted_count, 0);
    assert_int_equal(mixer->mirror->status.flags, 0);
}

PLIM_TEST(a_host_with_no_worker_is_told_of)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = RATE_HZ, .worker = PLIM_WORKER_NONE);
    plim_mixer_add(mixer, "one", NULL);
    plim_mixer_ask(mixer, (PlimTrackRequest){.flags = PLIM_PAGE_QUERY});
    plim_mixer_wait(mixer, 2.0);
    assert_int_equal(mixer->mirror->status.flags, PLIM_TRACKS_NO_WORKER);
}

PLIM_TEST(a_tracks_own_window_knows_its_row)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.uri = PLIM_TRACK_URI, .rate_hz = RATE_HZ);
    plim_mixer_add(mixer, "other", NULL);
    plim_host_send_name(mixer->master, "own");
    plim_mixer_wait(mixer, 1.0);
    assert_int_equal(plim_mixer_page(mixer)->head.row_count, 2);
    assert_int_equal(mixer->mirror->status.own_id, plim_mixer_row(mixer, "own")->id);
}

PLIM_TEST(an_open_page_follows_a_replay_unasked)
{
    static const PlimWorkerMode modes[] = {PLIM_WORKER_AFTER_RUN, PLIM_WORKER_IN_RUN};
    foreach (PlimWorkerMode, mode, modes) {
        g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = RATE_HZ, .worker = *mode);
        g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 2, 1000.0, -20.0, 0.0, 5.0);
        PlimStrip* const kick = plim_mixer_add(mixer, "kick", sound);
        plim_mixer_add(mixer, "bass", sound);
        plim_mixer_ask(mixer, (PlimTrackRequest){.flags = PLIM_PAGE_QUERY});
        plim_mixer_play(mixer, 0.0, 5.0);
        assert_figure(mixer, "bass", margin_lu, 0.0, 0.01);
        kick->gain_db = -10.0;
        plim_mixer_play(mixer, 0.0, 5.0);
        assert_figure(mixer, "bass", margin_lu, 10.0, 0.01);
        assert_near((double)plim_mixer_row(mixer, "bass")->covers[0].percent, 100.0 / 11, 1.0);

        const uint32_t serial = mixer->mirror->table.head.serial;
        plim_mixer_wait(mixer, 5.0);
        assert_int_equal(mixer->mirror->table.head.serial, serial);
    }
}

// These times count the host's audio, so they show the pacing and not the machine.
PLIM_TEST(sixty_four_tracks_pass_through_carlas_buffers_in_time)
{
    g_autoptr(PlimMixer) mixer =
        PLIM_MIXER(.rate_hz = RATE_HZ, .block_frames = 170, .notify_bytes = CARLA_NOTIFY_BYTES);
    g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 2, 1000.0, -40.0, 0.0, 2.0);
    add_many(mixer, 64, sound);
    plim_mixer_play(mixer, 0.0, 2.0);
    plim_host_watch(mixer->master, PLIM_WATCH_GREET);
    const double opened_s = now_s(mixer);
    assert_int_equal(plim_mixer_page(mixer)->head.row_count, 64);
    assert_int_equal(mixer->mirror->lanes.count, 64);
    assert_between(now_s(mixer) - opened_s, 0.0, 2.0);
    assert_figure(mixer, "63", margin_lu, -10.0 * log10(63.0), 0.01);

    plim_mixer_ask(mixer, (PlimTrackRequest){.span = {5, 15}, .flags = PLIM_PAGE_QUERY});
    plim_mixer_wait(mixer, 0.15);
    assert_int_equal(mixer->mirror->table.head.span.end, 15);
}

PLIM_TEST(a_table_that_loses_pieces_is_sent_again)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = RATE_HZ, .block_frames = 128);
    g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 2, 1000.0, -40.0, 0.0, 1.0);
    add_many(mixer, 20, sound);
    plim_mixer_play(mixer, 0.0, 1.0);
    mixer->lose_one_in = 1;
    plim_mixer_ask(mixer, (PlimTrackRequest){.flags = PLIM_PAGE_QUERY});
    plim_mixer_wait(mixer, 0.5);
    mixer->lose_one_in = 4;
    plim_mixer_wait(mixer, 20.0);
    assert_int_equal(mixer->mirror->lanes.count, 20);
    assert_figure(mixer, "19", margin_lu, -10.0 * log10(19.0), 0.01);
}

PLIM_TEST(past_128_tracks_it_says_how_many_are_left_out)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = RATE_HZ);
    g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 1, 1000.0, -50.0, 0.0, 1.0);
    add_many(mixer, 131, sound);
    plim_mixer_play(mixer, 0.0, 1.0);
    const PlimTrackTable* const table = plim_mixer_page(mixer);
    assert_int_equal(table->head.row_count, 128);
    assert_int_equal(table->head.unlisted_count, 3);
    assert_figure(mixer, "127", margin_lu, -10.0 * log10(127.0), 0.01);

    plim_mixer_remove(mixer, mixer->strips->pdata[0]);
    assert_int_equal(plim_mixer_page(mixer)->head.unlisted_count, 2);
    assert_string_equal(table->rows[127].name.text, "128");
}

// Ardour runs a copy of a mono plugin for each channel, and gives each the window's messages.
PLIM_TEST(a_replicated_plugin_is_told_of)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.uri = PLIM_MONO_URI, .rate_hz = RATE_HZ);
    g_autoptr(PlimHost) replica = PLIM_HOST(.uri = PLIM_MONO_URI, .rate_hz = RATE_HZ);
    plim_mixer_ask(mixer, (PlimTrackRequest){0});
    plim_mixer_wait(mixer, 3.0);
    assert_int_equal(mixer->mirror->status.flags, 0);
    for (uint32_t second = 0; second < 3; ++second) {
        plim_host_send_message(
            replica, &(PlimMessage){PLIM_MESSAGE_TRACK_QUERY, .track_query = mixer->query});
        plim_host_play_silence(replica, 1.0);
        plim_mixer_wait(mixer, 1.0);
    }
    assert_int_equal(mixer->mirror->status.flags, PLIM_TRACKS_REPLICATED);
}
