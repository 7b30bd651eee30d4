// The history under the pointer and the keyboard, and the list of events.
#include "tests/host/events.h"
#include "tests/panel/user.h"
#include "ui/views/history/history.h"

/// A stopped timeline from 0:00 to 1:30: -30 LUFS, then -20 from 0:40 to 1:10, then -30.
/// Both channels break the ceiling by 0.5 dB at 1:20.
static PlimRig* open_programme(void)
{
    PlimRig* const rig = plim_rig_new(PLIM_STEREO_URI);
    plim_host_set(rig->host, "transport", 3);
    plim_host_send_position(rig->host, 0, 0, 1);
    plim_rig_play_tone(rig, -30, 40);
    plim_rig_play_tone(rig, -20, 30);
    plim_rig_play_tone(rig, -30, 10.05);
    plim_rig_play_tone(rig, -0.5, 0.02);
    plim_rig_play_tone(rig, -30, 9.93);
    plim_host_send_position(rig->host, 0, 0, 0);
    plim_rig_open(rig, 1);
    await(rig, plim_user_hears("Loudness history", "From 0:00.0 to 1:30.0") &&
                   plim_user_value("Time measured") > 89);
    return rig;
}

static PlimRect find_plot(void)
{
    GtkWidget* const history = plim_user_find("Loudness history");
    return plim_history_plot((PlimRect){0, 0, gtk_widget_get_allocated_width(history),
                                        gtk_widget_get_allocated_height(history)});
}

/// Points this share of the way across the plot, and this far below its foot.
static void point(PlimRig* rig, double share, double below)
{
    const PlimRect plot = find_plot();
    plim_user_point(rig, plim_user_find("Loudness history"), plot.x + plot.width * share,
                    plim_rect_bottom(plot) + below);
}

static void drag(PlimRig* rig, double from, double to, double below)
{
    point(rig, from, below);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, true);
    point(rig, to, below);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, false);
}

static void await_time_at(PlimRig* rig, double share, double time_s)
{
    point(rig, share + 0.01, -50);
    point(rig, share, -50);
    await(rig, fabs(plim_user_value("Loudness history") - time_s) < 0.6);
}

PLIM_TEST(the_pointer_reads_zooms_and_scrolls)
{
    g_autoptr(PlimRig) rig = open_programme();
    await_time_at(rig, 0.5, 60);
    assert_true(plim_user_hears("Loudness history", "Short-term −20.0 LUFS"));

    plim_user_press(rig, 4, true);
    plim_user_press(rig, 4, false);
    await_time_at(rig, 0.75, 75);
    drag(rig, 0.25, 0.5, 12);
    await_time_at(rig, 0.25, 30);
    assert_true(plim_user_hears("Loudness history", "Short-term −30.0 LUFS"));
    plim_user_click(rig, "Follow the newest time");
    await_time_at(rig, 0.25, 15);
}

PLIM_TEST(dragging_gives_a_spans_figures)
{
    g_autoptr(PlimRig) rig = open_programme();
    drag(rig, 65.0 / 120, 45.0 / 120, -50);
    await(rig, plim_user_hears("Selection",
                               "Integrated −20.0 LUFS, Range 0.0 LU, True peak −20.0 dBTP"));
    drag(rig, 10.0 / 120, 68.0 / 120, -50);
    await(rig, plim_user_hears("Selection", "Range 10.0 LU"));
    assert_near(plim_user_value("Selection"), 10 * log10((30 * 1e-3 + 28 * 1e-2) / 58), 0.1);

    // Replaying the loud passage 4 dB lower changes the selection's figures.
    plim_host_send_position(rig->host, 0, INT64_C(38) * 48000, 1);
    plim_rig_play_tone(rig, -30, 2);
    plim_rig_play_tone(rig, -24, 32);
    plim_host_send_position(rig->host, 0, 0, 0);
    await(rig, plim_user_hears("Selection", "Range 6.0 LU"));
    plim_user_key(rig, "Escape");
    await(rig, plim_user_hears("Selection", "Nothing is selected"));
}

PLIM_TEST(the_keyboard_reads_and_selects)
{
    g_autoptr(PlimRig) rig = open_programme();
    gtk_widget_grab_focus(plim_user_find("Loudness history"));
    plim_user_key(rig, "Home");
    for (int press = 0; press < 5; ++press) {
        plim_user_key(rig, "Right");
    }
    await(rig, plim_user_hears("Loudness history", "0:10.0, Short-term −30.0 LUFS"));
    plim_user_key(rig, "<Shift>End");
    await(rig, plim_user_hears("Selection", "0:10.0 to 1:30.0") &&
                   plim_user_hears("Selection", "−0.5 dBTP"));
}

static int count_events(void)
{
    return gtk_tree_model_iter_n_children(
        gtk_tree_view_get_model(GTK_TREE_VIEW(plim_user_find("Events"))), NULL);
}

PLIM_TEST(a_click_on_an_event_shows_it_and_a_fix_removes_it)
{
    g_autoptr(PlimRig) rig = open_programme();
    await(rig, count_events() == 2);
    GtkTreeModel* const rows = gtk_tree_view_get_model(GTK_TREE_VIEW(plim_user_find("Events")));
    GtkTreeIter row;
    g_autofree char* size = NULL;
    gtk_tree_model_get_iter_first(rows, &row);
    gtk_tree_model_get(rows, &row, 3, &size, -1);
    assert_true(g_regex_match_simple("^−0\\.(49|50) dBTP$", size, 0, 0));
    for (int press = 0; press < 3; ++press) {
        plim_user_key(rig, "equal");
    }
    await_time_at(rig, 0.5, 10);
    plim_user_click_at(rig, plim_user_find("Events"), 60, 8, GDK_BUTTON_PRIMARY);
    await(rig, plim_user_hears("Selection", "1:20.0 to 1:20.1") &&
                   plim_user_hears("Selection", "−0.5 dBTP"));
    // The view is now 30 s wide, and ends a tenth of that after the programme.
    await_time_at(rig, 0.25, 93 - 22.5);
    assert_null(gtk_window_get_focus(GTK_WINDOW(rig->window)));

    plim_rig_automate(rig, "ceiling", 0);
    await(rig, count_events() == 0);
    plim_rig_automate(rig, "ceiling", -1);
    await(rig, count_events() == 2);
    plim_host_send_position(rig->host, 0, INT64_C(77) * 48000, 1);
    plim_rig_play_tone(rig, -30, 6);
    plim_host_send_position(rig->host, 0, 0, 0);
    await(rig, count_events() == 0);
}

PLIM_TEST(events_arrive_as_they_happen_and_go_with_a_reset)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONO_URI);
    for (int count = 1; count <= 2; ++count) {
        plim_rig_play_tone(rig, -0.5, 0.1);
        plim_host_play_silence(rig->host, 2);
        await(rig, count_events() == count);
    }
    plim_user_click(rig, "Reset");
    await(rig, count_events() == 0);
}

PLIM_TEST(q_backs_out_of_all_that_escape_does)
{
    g_autoptr(PlimRig) rig = open_programme();
    gtk_widget_grab_focus(plim_user_find("Loudness history"));
    plim_user_key(rig, "<Shift>End");
    plim_user_key(rig, "s");
    plim_user_key(rig, "<Control>r");
    await(rig, plim_user_find("Question") && plim_user_find("Ceiling") &&
                   plim_user_hears("Selection", "to 1:30.0"));

    plim_user_key(rig, "q");
    await(rig, !plim_user_find("Question"));
    assert_non_null(plim_user_find("Ceiling"));
    plim_user_key(rig, "q");
    await(rig, !plim_user_find("Ceiling"));
    gtk_widget_grab_focus(plim_user_find("Levels"));
    plim_user_key(rig, "q");
    await(rig, plim_user_hears("Selection", "Nothing is selected"));
    plim_user_key(rig, "q");
    await(rig, !gtk_window_get_focus(GTK_WINDOW(rig->window)));
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_RESET], 0);
}

PLIM_TEST(erasing_a_timeline_takes_two_resets)
{
    g_autoptr(PlimRig) rig = open_programme();
    plim_user_click(rig, "Reset");
    plim_user_await(rig, "Question");
    plim_user_key(rig, "Escape");
    await(rig, !plim_user_find("Question"));
    plim_user_key(rig, "<Control>r");
    plim_user_await(rig, "Question");
    assert_true(plim_user_hears("Question", "erase the stored timeline (1:"));
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_RESET], 0);
    plim_user_key(rig, "<Control>r");
    await(rig, plim_host_get(rig->host, "duration") == 0);
}
