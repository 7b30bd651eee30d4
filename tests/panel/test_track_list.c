// What a user does in the list of Tracks: tick, rename, sort, scroll, reset and export.
#include "tests/panel/session.h"

#include <string.h>

#define NAME_FIELD "Track name"

static PlimStrip* strip_at(const PlimSession* session, guint index)
{
    return session->mixer->strips->pdata[index];
}

/// Reads the names from the top of the list, as a screen reader's user would.
static void assert_order(PlimRig* rig, const char* const names[3])
{
    gtk_widget_grab_focus(plim_user_await(rig, LIST));
    for (uint32_t line = 0; line < 3; ++line) {
        g_autofree char* words = g_strdup_printf("%s, %u of 3", names[line], line + 1);
        plim_user_key(rig, line == 0 ? "Home" : "Down");
        await_words(rig, LIST, words);
    }
}

PLIM_TEST(an_unticked_track_leaves_the_count)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    plim_session_click(rig, 1, 3, PLIM_COLUMN_TICK, GDK_BUTTON_PRIMARY);
    await_words(rig, SUMMARY, "3 tracks, 2 counted.");
    assert_true(plim_user_hears(OVERLAP, "No two counted tracks overlap"));
    plim_session_click(rig, 1, 3, PLIM_COLUMN_LOUDNESS, GDK_BUTTON_PRIMARY);
    await_words(rig, LIST, "Guitar, 2 of 3, left out, Loudness −20.");
    assert_false(plim_user_hears(LIST, "Margin"));
    assert_true(plim_user_hears(OVERLAP, "It is not counted"));
    assert_true(plim_user_hears(OVERLAP, "Mix while it sounds"));

    plim_user_key(rig, "f");
    await_words(rig, LIST, "Guitar, 2 of 3, counted");
    gtk_widget_grab_focus(plim_user_find(LIST));
    plim_user_key(rig, "space");
    await_words(rig, LIST, "left out");
    plim_session_click(rig, 1, 3, PLIM_COLUMN_NAME, GDK_BUTTON_SECONDARY);
    plim_user_click(rig, "Count");
    await_words(rig, LIST, "Guitar, 2 of 3, counted");
}

PLIM_TEST(a_track_is_renamed_in_place)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    // On a busy machine the two clicks may be far apart.
    gdk_display_set_double_click_time(gdk_display_get_default(), 30000);
    plim_session_click(rig, 2, 3, PLIM_COLUMN_NAME, GDK_BUTTON_PRIMARY);
    plim_session_click(rig, 2, 3, PLIM_COLUMN_NAME, GDK_BUTTON_PRIMARY);
    gdk_display_set_double_click_time(gdk_display_get_default(), 400);
    await(rig, plim_user_find(NAME_FIELD) && rig->holds_keyboard);
    // Each of these is a shortcut elsewhere.
    plim_user_key(rig, "q");
    plim_user_key(rig, "m");
    plim_user_key(rig, "0");
    plim_user_key(rig, "Return");
    await_words(rig, LIST, "qm0, 3 of 3");
    assert_false(rig->holds_keyboard);
    await(rig, !plim_user_find(NAME_FIELD));

    plim_user_key(rig, "r");
    plim_user_type(rig, NAME_FIELD, "Dropped", "Escape");
    const uint32_t edit_count = rig->sent_counts[PLIM_MESSAGE_TRACK_EDIT];
    plim_user_click(rig, "Rename");
    plim_user_type(rig, NAME_FIELD, "qm0", "Return");
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_TRACK_EDIT], edit_count);
    assert_true(plim_user_hears(LIST, "qm0, 3 of 3"));

    // A click elsewhere takes the name, and it goes to the track that it was typed for.
    plim_user_key(rig, "r");
    gtk_entry_set_text(GTK_ENTRY(plim_user_await(rig, NAME_FIELD)), " <b>Sub</b> & %s ");
    plim_session_click(rig, 0, 3, PLIM_COLUMN_PEAK, GDK_BUTTON_PRIMARY);
    await(rig, !rig->holds_keyboard);
    assert_order(rig, (const char*[]){"Voice", "Guitar", "<b>Sub</b> & %s"});

    plim_user_key(rig, "F2");
    plim_user_type(rig, NAME_FIELD, "", "Return");
    await_words(rig, LIST, "Track 3, 3 of 3");
    assert_true(gtk_widget_is_focus(plim_user_find(LIST)));
}

PLIM_TEST(a_name_that_is_being_typed_outlasts_neither_its_track_nor_the_window)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    plim_user_key(rig, "Down");
    plim_user_key(rig, "r");
    gtk_entry_set_text(GTK_ENTRY(plim_user_await(rig, NAME_FIELD)), "Gone");
    plim_mixer_remove(session->mixer, strip_at(session, 0));
    await(rig, !plim_user_find(NAME_FIELD) && !rig->holds_keyboard);
    await_words(rig, LIST, "None of 2 is chosen");
    plim_user_key(rig, "Down");
    await_words(rig, LIST, "Guitar, 1 of 2");

    plim_user_key(rig, "r");
    await(rig, rig->holds_keyboard);
    plim_rig_close(rig);
    assert_false(rig->holds_keyboard);
}

PLIM_TEST(the_list_sorts_and_a_project_keeps_the_order_and_the_page)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* rig = plim_session_open_page(session);
    plim_session_click(rig, -1, 3, PLIM_COLUMN_LOUDNESS, GDK_BUTTON_PRIMARY);
    assert_order(rig, (const char*[]){"Guitar", "Voice", "Bass"});
    plim_session_click(rig, -1, 3, PLIM_COLUMN_LOUDNESS, GDK_BUTTON_PRIMARY);
    assert_order(rig, (const char*[]){"Bass", "Voice", "Guitar"});
    plim_session_click(rig, -1, 3, PLIM_COLUMN_LOUDNESS, GDK_BUTTON_PRIMARY);
    assert_order(rig, (const char*[]){"Voice", "Guitar", "Bass"});

    plim_host_send_name(strip_at(session, 0)->host, "tom 10");
    plim_host_send_name(strip_at(session, 1)->host, "Tom 9");
    plim_user_key(rig, "h");
    await_words(rig, OVERLAP, "covers");
    plim_mixer_wait(session->mixer, 1);
    assert_order(rig, (const char*[]){"Bass", "Tom 9", "tom 10"});

    rig = plim_session_open(session, session->mixer->master);
    await_words(rig, LIST, "None of 3 is chosen");
    assert_order(rig, (const char*[]){"Bass", "Tom 9", "tom 10"});

    // A track with no margin comes last, whichever way round.
    plim_user_key(rig, "space");
    await_words(rig, SUMMARY, "2 counted");
    plim_session_click(rig, -1, 3, PLIM_COLUMN_MARGIN, GDK_BUTTON_PRIMARY);
    assert_order(rig, (const char*[]){"Tom 9", "Bass", "tom 10"});
    plim_session_click(rig, -1, 3, PLIM_COLUMN_MARGIN, GDK_BUTTON_PRIMARY);
    assert_order(rig, (const char*[]){"Bass", "Tom 9", "tom 10"});
}

PLIM_TEST(a_reset_asks_first)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    plim_user_key(rig, "Down");
    plim_user_click(rig, "Reset track");
    await_words(rig, "Offer", "Erase the stored timeline of “Voice”?");
    // A question about one is no answer for all.
    plim_user_click(rig, "Reset all");
    await_words(rig, "Offer", "of all Tracks?");
    plim_user_key(rig, "Escape");
    await(rig, !plim_user_find("Offer"));
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_TRACK_EDIT], 0);

    gtk_widget_grab_focus(plim_user_find(LIST));
    plim_user_key(rig, "Delete");
    plim_user_await(rig, "Offer");
    plim_user_key(rig, "Delete");
    await_words(rig, LIST, "Voice, 1 of 3, counted, 0 % stored");
    assert_reading(strip_at(session, 0)->host, "duration", 0, 0);
    assert_reading(strip_at(session, 1)->host, "duration", 8, 0.01);

    plim_mixer_play(session->mixer, 0, 2);
    await_words(rig, LIST, "counted, 25 % stored, Loudness −30.0 LUFS");

    plim_user_click(rig, "Reset all");
    plim_user_click(rig, "Erase");
    await_words(rig, SUMMARY, "Last 10 s");
    assert_reading(strip_at(session, 2)->host, "duration", 0, 0);
    assert_reading(session->mixer->master, "duration", 8, 0.01);
}

PLIM_TEST(a_row_says_when_its_track_is_bypassed_or_not_running)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    PlimRig* const rig = plim_session_open_page(session);
    plim_user_key(rig, "Down");
    plim_host_set(strip_at(session, 0)->host, "enabled", 0);
    await_words(rig, LIST, "Voice, 1 of 3, counted, Bypassed");
    strip_at(session, 0)->is_idle = true;
    await_words(rig, LIST, "Voice, 1 of 3, left out, Not running");
}

PLIM_TEST(a_long_list_scrolls_and_says_how_many_are_left_out)
{
    g_autoptr(PlimSession) session = plim_session_new((PlimHostConfig){0});
    for (uint32_t i = 0; i < PLIM_MAX_TRACKS + 2; ++i) {
        plim_mixer_add(session->mixer, NULL, NULL);
    }
    PlimRig* rig = plim_session_open_page(session);
    await_words(rig, SUMMARY, "128 tracks. Last 10 s. 2 more left out.");
    const uint32_t line_count = 20;
    plim_session_click(rig, 0, line_count, PLIM_COLUMN_NAME, 5);
    plim_session_click(rig, 0, line_count, PLIM_COLUMN_NAME, 5);
    plim_session_click(rig, 0, line_count, PLIM_COLUMN_PEAK, GDK_BUTTON_PRIMARY);
    await_words(rig, LIST, "Track 7, 7 of 128");
    gtk_range_set_value(GTK_RANGE(plim_user_await(rig, "Scroll the tracks")), 1000);
    plim_session_click(rig, 19, line_count, PLIM_COLUMN_PEAK, GDK_BUTTON_PRIMARY);
    await_words(rig, LIST, "Track 128, 128 of 128");

    // A Track's own line comes into view.
    rig = plim_session_open(session, strip_at(session, 99)->host);
    await_words(rig, LIST, "Track 100, 100 of 128");
    plim_session_click(rig, 18, line_count, PLIM_COLUMN_PEAK, GDK_BUTTON_PRIMARY);
    await_words(rig, LIST, "Track 99, 99 of 128");
}

static double cell(char** names, char** cells, const char* name)
{
    for (size_t i = 0; names[i]; ++i) {
        if (g_str_equal(names[i], name)) {
            return *cells[i] ? g_ascii_strtod(cells[i], NULL) : (double)NAN;
        }
    }
    fail_msg("No column is called %s", name);
    return 0;
}

PLIM_TEST(the_export_has_the_spans_figures_and_names_as_text)
{
    g_autoptr(PlimSession) session = plim_session_new_song();
    plim_host_send_name(strip_at(session, 1)->host, "=1+1");
    plim_host_send_name(strip_at(session, 2)->host, "Sub, \"low\"\nend");
    plim_host_set(strip_at(session, 2)->host, "counted", 0);
    PlimRig* const rig = plim_session_open_page(session);
    await_words(rig, SUMMARY, "2 counted. All, 0:00 to 0:08.");
    plim_session_drag(rig, 5.05 / 8, 6.95 / 8);
    await(rig, plim_session_number(OVERLAP, "=1+1 covers ") > 80);
    assert_contains(plim_user_export(rig, "Tracks as CSV…", "tracks.csv"), "Saved");

    g_autofree char* path = g_build_filename(g_get_home_dir(), "tracks.csv", NULL);
    g_autofree char* text = NULL;
    assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
    assert_int_equal(g_strv_length(lines), 5);
    assert_true(g_str_has_prefix(lines[0], "name,counted,start,end,stored,integrated,sample_peak,"
                                           "active,margin,mix_loudness,mix_stored,covered_by,"));
    assert_true(g_str_has_prefix(lines[1], "Voice,true,5.0,7.0,100.00,"));
    assert_contains(lines[1], ",'=1+1,");
    assert_true(g_str_has_prefix(lines[2], "'=1+1,true,"));
    assert_true(g_str_has_prefix(lines[3], "\"Sub, \"\"low\"\" end\",false,"));
    assert_true(g_str_has_suffix(lines[3], ",,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,"));

    g_auto(GStrv) names = g_strsplit(lines[0], ",", 0);
    g_auto(GStrv) cells = g_strsplit(lines[1], ",", 0);
    assert_int_equal(g_strv_length(cells), g_strv_length(names));
    assert_near(cell(names, cells, "integrated"), -30, 0.05);
    assert_near(cell(names, cells, "margin"), -10, 0.1);
    assert_near(cell(names, cells, "covered_percent"), 100 * 10.0 / 11, 1.5);
    assert_near(cell(names, cells, "covered_hz"), 1000, 0);
    assert_near(cell(names, cells, "share_1000"), 100 * 1.0 / 11, 1.5);
    assert_true(isnan(cell(names, cells, "covered_percent_2")));
    assert_contains(lines[0], ",share_31.5,");
}
