// The Tracks page's figures, with real Tracks: of all and of a span, beside the mix, on the Mix
// page, and in each state in which there are none or they are old.
#include "tests/panel/session.h"
#include "ui/views/mix/frequency.h"

#include <string.h>

/// ITU-R BS.1770's K filter has this much less gain at 100 Hz than at 1 kHz.
static const double k_100_hz_db = -1.83;

static double sum_db(double a_db, double b_db)
{
    return 10 * log10(pow(10, a_db / 10) + pow(10, b_db / 10));
}

#define await_number(rig, name, words, expected, tolerance)                                        \
    await(rig, fabs(plim_session_number(name, words) - (expected)) <= (tolerance))

static void point_at_band(PlimRig* rig, const char* name, double hz)
{
    GtkWidget* const spectrum = plim_user_await(rig, name);
    const PlimRect plot =
        plim_frequency_plot((PlimRect){0, 0, gtk_widget_get_allocated_width(spectrum), 100});
    plim_user_point(rig, spectrum, plot.x + plot.width * log(hz / 17.783) / log(22387 / 17.783),
                    50);
}

PLIM_TEST(the_page_says_what_covers_a_track_over_all_and_in_a_span)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    const double bass_lufs = -40 + k_100_hz_db;
    await_words(rig, SUMMARY, "3 tracks. All, 0:00 to 0:08.");
    // 10 dB louder covers 10 / 11, here for half of the time.
    await_number(rig, OVERLAP, "Guitar covers ", 100 * 10.0 / 11 / 2, 1.5);
    assert_true(plim_user_hears(OVERLAP, "% of Voice, most around 1 kHz."));
    assert_false(plim_user_hears(OVERLAP, "Voice covers"));

    plim_session_click(rig, 0, 3, PLIM_COLUMN_NAME, GDK_BUTTON_PRIMARY);
    await_words(rig, LIST, "Voice, 1 of 3, counted, Loudness −30.0 LUFS");
    assert_near(plim_session_number(LIST, "Margin "), -30 - sum_db(-20 - 3.01, bass_lufs), 0.15);
    assert_true(plim_user_hears(LIST, "Peak −30.0 dBFS, Active 100 %"));
    assert_near(plim_session_number(OVERLAP, "Mix while it sounds: "),
                sum_db(-30, sum_db(-20 - 3.01, bass_lufs)), 0.15);
    point_at_band(rig, "Spectrum of the tracks", 1000);
    await_number(rig, "Spectrum of the tracks", "At 1 kHz, Guitar ", 100 * 5.0 / 6, 1.5);

    plim_session_drag(rig, 5.05 / 8, 6.95 / 8);
    await_words(rig, SUMMARY, "Selection, 0:05.0 to 0:07.0.");
    await_number(rig, OVERLAP, "Guitar covers ", 100 * 10.0 / 11, 1.5);
    assert_near(plim_session_number(LIST, "Margin "), -30 - sum_db(-20, bass_lufs), 0.15);

    // The other pages are on the timeline, and so have the same selection.
    plim_user_click(rig, "Loudness");
    await_words(rig, "Selection", "0:05.0 to 0:07.0");
    plim_user_key(rig, "Escape");
    plim_user_click(rig, "Tracks");
    await_words(rig, SUMMARY, "All, 0:00 to 0:08.");

    plim_session_drag(rig, 1.05 / 8, 2.95 / 8);
    await_number(rig, LIST, "Margin ", -30 - bass_lufs, 0.15);
    assert_true(plim_user_hears(OVERLAP, "No other counted track covers it"));
    plim_user_key(rig, "Escape");
    await_words(rig, SUMMARY, "All, ");
    plim_user_key(rig, "Escape");
    await_words(rig, LIST, "None of 3 is chosen");
}

PLIM_TEST(a_pulled_fader_shows_after_a_replay)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    ((PlimStrip*)session->mixer->strips->pdata[1])->gain_db = -10;
    plim_mixer_play(session->mixer, 0, 8);
    plim_user_key(rig, "Down");
    await_number(rig, OVERLAP, "Guitar covers ", 100 * 0.5 / 2, 1.5);
}

PLIM_TEST(off_the_timeline_the_page_has_a_selection_of_its_own_and_no_mix)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    plim_host_set(session->mixer->master, "transport", PLIM_FOLLOW_NONE);
    PlimRig* const rig = plim_session_open_page(session);
    plim_user_key(rig, "Down");
    gtk_widget_grab_focus(plim_user_await(rig, "Lanes"));
    plim_user_key(rig, "End");
    plim_user_key(rig, "<Shift>Page_Up");
    await_words(rig, "Lanes", "Selection, 0:05.9 to 0:08.0");
    await_number(rig, OVERLAP, "Guitar covers ", 100 * 10.0 / 11, 1.5);
    assert_false(plim_user_hears(OVERLAP, "Mix while"));
    plim_user_click(rig, "Loudness");
    await_words(rig, "Selection", "Nothing is selected");
}

PLIM_TEST(the_lanes_zoom_and_read_out_the_loudest_tracks)
{
    g_autoptr(PlimSession) session = plim_session_new((PlimHostConfig){0});
    plim_session_add(session, "Early", 1000, -30, 0, 15);
    plim_session_add(session, "Late", 1000, -20, 15, 20);
    plim_mixer_play(session->mixer, 0, 20);
    PlimRig* const rig = plim_session_open_page(session);
    // The playhead is at the end, and stays there.
    await(rig, plim_user_value("Time measured") > 19);
    plim_user_key(rig, "plus");
    plim_session_drag(rig, 0.105, 0.295);
    await_words(rig, SUMMARY, "Selection, 0:11.0 to 0:13.0.");
    plim_user_key(rig, "Escape");
    GtkWidget* const lanes = plim_user_find("Lanes");
    plim_user_point(rig, lanes, gtk_widget_get_allocated_width(lanes) * 0.6, 40);
    await_words(rig, "Lanes", ", Late −20 LUFS");
    assert_false(plim_user_hears("Lanes", "Early"));
    plim_user_click(rig, "Show all of the lanes");
    plim_user_point(rig, lanes, gtk_widget_get_allocated_width(lanes) * 0.6, 40);
    await_words(rig, "Lanes", ", Early −30 LUFS");
}

PLIM_TEST(figures_of_an_older_request_are_not_told_as_current)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    plim_user_key(rig, "Down");
    await_words(rig, LIST, "Voice");
    rig->is_held = true;
    plim_session_drag(rig, 0.6, 0.9);
    await_words(rig, SUMMARY, "Updating");
    assert_true(plim_user_hears(LIST, "Not up to date") &&
                plim_user_hears(OVERLAP, "Not up to date"));
    assert_contains(plim_user_export(rig, "Tracks as CSV…", "old.csv"), "not up to date");
    await_words(rig, SUMMARY, "The host is not running this window's plugin");
    rig->is_held = false;
    await_number(rig, OVERLAP, "Guitar covers ", 100 * 10.0 / 11, 1.5);

    // What happened while the window was hidden is not known until the next table.
    plim_panel_set_visible(rig->panel, false);
    plim_panel_set_visible(rig->panel, true);
    assert_true(plim_user_hears(LIST, "Not up to date"));
    await_number(rig, OVERLAP, "Guitar covers ", 100 * 10.0 / 11, 1.5);
}

PLIM_TEST(with_no_transport_there_are_levels_and_shares_of_the_last_10_s)
{
    g_autoptr(PlimSession) session = plim_session_new((PlimHostConfig){0});
    plim_session_add(session, "Voice", 1000, -30, 0, 12);
    plim_session_add(session, "Guitar", 1000, -30 + 10 * log10(3), 0, 12);
    PlimRig* const rig = plim_session_open_page(session);
    rig->is_held = true;
    plim_mixer_feed(session->mixer, 0, 12);
    plim_user_key(rig, "Down");
    await_words(rig, LIST, "Voice, 1 of 2, counted, Loudness −30.0 LUFS, Peak");
    assert_true(plim_user_hears(SUMMARY, "Last 10 s. Levels and shares only."));
    assert_true(plim_user_hears(OVERLAP, "transport rolling"));
    point_at_band(rig, "Spectrum of the tracks", 1000);
    await(rig, plim_session_says("Spectrum of the tracks", "At 1 kHz"));
    assert_near(plim_session_number("Spectrum of the tracks", "Guitar "), 75, 2);
    plim_session_drag(rig, 0.2, 0.6);
    assert_false(plim_user_hears(SUMMARY, "Selection"));
}

PLIM_TEST(with_no_list_the_page_says_why)
{
    g_autoptr(PlimSession) empty = plim_session_new((PlimHostConfig){0});
    PlimRig* rig = plim_session_open_page(empty);
    await_words(rig, "About Tracks", "“Plimsoll Track” after the fader");
    assert_true(plim_user_hears("About Tracks", "“Plimsoll: Add Tracks”"));
    assert_contains(plim_user_export(rig, "Tracks as CSV…", "none.csv"), "There are no Tracks");
    PlimStrip* const strip = plim_mixer_add(empty->mixer, NULL, NULL);
    await_words(rig, SUMMARY, "1 track.");
    plim_user_key(rig, "Down");
    await_words(rig, LIST, "Track 1, 1 of 1");
    plim_mixer_remove(empty->mixer, strip);
    await_words(rig, "About Tracks", "No Tracks yet");
    g_clear_pointer(&empty, plim_session_free);

    g_autoptr(PlimSession) idle = plim_session_new((PlimHostConfig){.worker = PLIM_WORKER_NONE});
    rig = plim_session_open_page(idle);
    await_words(rig, "About Tracks", "This host cannot compare tracks");
}

PLIM_TEST(a_tracks_window_has_only_its_page_with_itself_chosen)
{
    static const char* const absent[] = {"Pause", "Mix",    "Loudness", "Preset",   "Scale",
                                         "Page",  "Levels", "Target",   "Reference"};
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig =
        plim_session_open(session, ((PlimStrip*)session->mixer->strips->pdata[1])->host);
    await_words(rig, LIST, "Guitar, 2 of 3");
    await_number(rig, OVERLAP, "Voice covers ", 100 * 1.0 / 11, 1.5);
    assert_false(plim_user_hears(OVERLAP, "Mix while"));
    await_words(rig, "Status", "Stopped");

    // The rig fails on any write to a port that the plugin lacks.
    for (char key[2] = "a"; key[0] <= 'z'; ++key[0]) {
        g_autofree char* with_control = g_strconcat("<Control>", key, NULL);
        if (!strchr("fhqrs", key[0])) {
            plim_user_key(rig, key);
        }
        if (!strchr("epr", key[0])) {
            plim_user_key(rig, with_control);
        }
    }
    plim_user_key(rig, "1");
    plim_user_key(rig, "s");
    plim_user_await(rig, "Window zoom");
    foreach (const char*, name, absent) {
        plim_check_context("%s", *name);
        assert_null(plim_user_find(*name));
    }
    assert_non_null(plim_user_find(LIST));
    assert_null(plim_user_find("Add a reference to Plimsoll"));
    assert_int_equal(rig->write_count, 0);
    plim_user_key(rig, "s");
    plim_user_click(rig, "Export");
    plim_user_await(rig, "Tracks as CSV…");
    assert_null(plim_user_find("Report as PDF…"));
    plim_user_key(rig, "Escape");
}

PLIM_TEST(the_mix_page_names_the_owners_only_of_its_own_time)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open(session, session->mixer->master);
    point_at_band(rig, "Spectrum", 1000);
    await_number(rig, "Spectrum", "Guitar ", 100 * 5.0 / 6, 1.5);

    // Against the first half, the second has more of the guitar's band and so less of the bass's.
    plim_user_click(rig, "Tracks");
    await_words(rig, SUMMARY, "All, 0:00 to 0:08.");
    plim_session_drag(rig, 0.05 / 8, 2.95 / 8);
    plim_user_click(rig, "Mix");
    point_at_band(rig, "Spectrum", 1000);
    await_number(rig, "Spectrum", "Voice ", 100, 0.5);
    plim_user_key(rig, "<Control>k");
    plim_user_key(rig, "Escape");
    await(rig, plim_user_find("Difference from the reference"));
    plim_user_click(rig, "Tracks");
    await(rig, plim_user_find("Lanes"));
    plim_session_drag(rig, 5.05 / 8, 7.95 / 8);
    plim_user_click(rig, "Mix");
    await_words(rig, "Difference from the reference",
                "less around 100 Hz, which is mostly Bass (100 %)");

    // A running measurement is not on the Tracks' timeline.
    plim_rig_automate(rig, "transport", PLIM_FOLLOW_NONE);
    plim_mixer_play(session->mixer, 4, 8);
    point_at_band(rig, "Spectrum", 1000);
    await(rig, plim_session_number("Spectrum", "Band mean ") > -40);
    assert_false(plim_user_hears("Spectrum", "Guitar"));
    assert_false(plim_user_hears("Difference from the reference", "Bass"));
}

typedef struct {
    PlimMixer* mixer;
    double time_s;
} Loop;

static void run_loop(void* handle)
{
    Loop* const loop = handle;
    plim_mixer_feed(loop->mixer, loop->time_s, loop->time_s + 0.1);
    loop->time_s = loop->time_s < 0.85 ? loop->time_s + 0.1 : 0;
}

PLIM_TEST(the_mix_pages_last_10_s_have_owners_while_the_mix_sounds)
{
    g_autoptr(PlimSession) session = plim_session_new((PlimHostConfig){0});
    plim_host_set(session->mixer->master, "transport", PLIM_FOLLOW_NONE);
    plim_session_add(session, "Voice", 1000, -30, 0, 1);
    plim_session_add(session, "Guitar", 1010, -30 + 10 * log10(3), 0, 1);
    PlimRig* const rig = plim_session_open(session, session->mixer->master);
    const PlimRig silent = *rig;
    Loop loop = {session->mixer, 0};
    rig->run = run_loop;
    rig->run_handle = &loop;
    point_at_band(rig, "Spectrum", 1000);
    plim_user_key(rig, "z");
    await_number(rig, "Spectrum", "Guitar ", 75, 2);
    rig->run = silent.run;
    rig->run_handle = silent.run_handle;
    await(rig, !plim_user_hears("Spectrum", "Guitar"));
    assert_true(plim_session_number("Spectrum", "Band mean ") > -40);
}

typedef struct {
    PlimHost* hosts[2];
} Replicas;

static void run_replicas(void* handle)
{
    const Replicas* const replicas = handle;
    plim_host_play_silence(replicas->hosts[0], 0.025);
    plim_host_play_silence(replicas->hosts[1], 0.025);
}

PLIM_TEST(a_replicated_mono_plugin_warns_on_any_page)
{
    g_autoptr(PlimHost) left = PLIM_HOST(.uri = PLIM_MONO_URI);
    g_autoptr(PlimHost) right = PLIM_HOST(.uri = PLIM_MONO_URI);
    Replicas replicas = {{left, right}};
    g_autoptr(PlimRig) rig = plim_rig_new_around(left, run_replicas, &replicas);
    plim_rig_open(rig, 1);
    plim_user_click(rig, "Loudness");
    await(rig, rig->received_counts[PLIM_MESSAGE_TRACK_STATUS] >= 3);
    assert_false(plim_user_hears("Status", "One channel only"));
    rig->replica = right;
    await_words(rig, "Status", "One channel only.");
    assert_true(plim_user_hears("Status", "Use Plimsoll Stereo or Plimsoll Track."));
}
