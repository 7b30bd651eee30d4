// The monitor plugin's switches, and its notice of what is heard.
#include "protocol/colours.h"
#include "tests/panel/user.h"

static const struct Switch {
    const char* name;
    const char* key;
    const char* symbol;
    double value;
    const char* words;
} switches[] = {
    {"Hear the side chain", "t", "source", 1, "Side chain (silent)."},
    {"Hear both equally loud", "g", "match", 1, "Not matched yet."},
    {"Hear in mono", "o", "listen", 1, "Mono."},
    {"Hear the sides", "i", "listen", 2, "Sides only."},
    {"Hear the left channel", "j", "listen", 3, "Left only."},
    {"Hear the right channel", "k", "listen", 4, "Right only."},
    {"Hear left and right swapped", "y", "listen", 5, "Swapped."},
    {"Hear one range", "b", "solo", 1, "Only 20 Hz to 200 Hz."},
    {"Hear it dimmed", "d", "dim", 1, "Dimmed."},
    {"Hear nothing", "x", "mute", 1, "Muted."},
};

static bool is_down(const char* name)
{
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(plim_user_find(name)));
}

static bool notice_is_amber(void)
{
    GtkWidget* const notice = plim_user_find("What you hear");
    return plim_user_see(notice, gtk_widget_get_allocated_width(notice) - 4,
                         gtk_widget_get_allocated_height(notice) / 2.0) == PLIM_RGB_AMBER;
}

PLIM_TEST(each_switch_answers_to_a_click_a_key_and_the_host)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONITOR_URI);
    foreach (struct Switch, test, switches) {
        plim_check_context("%s", test->name);
        assert_true(plim_user_hears("What you hear", "You hear the plain input"));
        plim_user_click(rig, test->name);
        await(rig, plim_host_get(rig->host, test->symbol) == test->value);
        assert_true(plim_user_hears("What you hear", test->words));
        assert_true(plim_user_hears("What you hear", "A realtime export takes this"));
        assert_true(plim_user_hears("Status", "Not the plain input"));
        plim_user_key(rig, test->key);
        await(rig, plim_host_get(rig->host, test->symbol) == 0 && !is_down(test->name));

        const uint32_t write_count = rig->write_count;
        plim_rig_automate(rig, test->symbol, test->value);
        assert_true(is_down(test->name));
        plim_rig_automate(rig, test->symbol, 0);
        assert_int_equal(rig->write_count, write_count);
    }
    plim_user_key(rig, "o");
    plim_user_click(rig, "Hear the sides");
    await(rig, plim_host_get(rig->host, "listen") == 2);
    assert_false(is_down("Hear in mono"));
}

PLIM_TEST(the_keys_that_ardour_takes_work_in_other_hosts)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONITOR_URI);
    plim_user_key(rig, "a");
    plim_user_key(rig, "w");
    await(rig, plim_host_get(rig->host, "source") == 1 && plim_host_get(rig->host, "listen") == 5);
}

static void collect_tooltips(GtkWidget* widget, gpointer tips)
{
    g_autofree char* tip = gtk_widget_get_tooltip_text(widget);
    g_string_append_printf(tips, "%s\n", tip ? tip : "");
    if (GTK_IS_CONTAINER(widget)) {
        gtk_container_forall(GTK_CONTAINER(widget), collect_tooltips, tips);
    }
}

PLIM_TEST(no_tooltip_names_a_key_that_ardour_takes)
{
    // The Global section of ardour.keys in Ardour 7, 8 and 9, which also holds in plugin windows.
    static const char taken[] = "(\\(|press | or )([AQWL78,.`]|Esc|Tab|Home|End|Space|Enter|"
                                "Ctrl\\+[EIMNOQST37,.`])(\\)| or | for | to )";
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONITOR_URI);
    plim_rig_automate(rig, "dim", 1);
    g_autoptr(GString) tips = g_string_new("");
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList* window = windows; window; window = window->next) {
        collect_tooltips(window->data, tips);
    }
    assert_contains(tips->str, "in place of the input (T)");
    assert_contains(tips->str, "its name and figures (Ctrl+L)");
    assert_false(g_regex_match_simple(taken, tips->str, 0, 0));
}

PLIM_TEST(the_notice_shows_at_the_least_size_over_the_settings_and_ends_it_all)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONITOR_URI);
    const PlimSize least = plim_window_minimum_size(rig->variant);
    plim_rig_resize(rig, least.width_px, least.height_px);
    plim_user_key(rig, "s");
    plim_user_await(rig, "Target");
    assert_false(notice_is_amber());
    plim_user_key(rig, "w");
    plim_user_click(rig, "Hear it dimmed");
    await(rig, notice_is_amber() && plim_user_hears("What you hear", "Swapped, dimmed."));

    plim_rig_automate(rig, "enabled", 0);
    await(rig, !notice_is_amber() && plim_user_hears("What you hear", "Bypassed"));
    plim_rig_automate(rig, "enabled", 1);
    plim_user_click(rig, "What you hear");
    await(rig, !notice_is_amber() && plim_host_get(rig->host, "dim") == 0);
    assert_reading(rig->host, "listen", 0, 0);
    plim_rig_automate(rig, "mute", 1);
    plim_user_key(rig, "n");
    await(rig, plim_host_get(rig->host, "mute") == 0);
}

PLIM_TEST(the_side_chain_appears_with_its_signal_and_the_match_is_told)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONITOR_URI);
    assert_null(plim_user_find("Side chain levels"));
    assert_false(plim_user_hears("Status", "No side chain"));

    plim_audio_free(rig->bed);
    rig->bed = plim_audio_new(48000, 4, 1);
    plim_signal_sine(plim_audio_channels(rig->bed, 0, 2), 1000, -14, 0);
    plim_signal_sine(plim_audio_channels(rig->bed, 2, 2), 1000, -20, 0);
    plim_user_key(rig, "g");
    plim_user_await(rig, "Side chain levels");
    await(rig, plim_user_hears("What you hear", "Matched (input −6.0 dB)"));
}

PLIM_TEST(the_other_plugins_leave_the_monitors_keys_to_the_host)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_COMPARE_URI);
    assert_null(plim_user_find("What you hear"));
    foreach (struct Switch, test, switches) {
        plim_user_key(rig, test->key);
    }
    plim_user_key(rig, "p");
    await(rig, plim_host_get(rig->host, "measure") == 0);
    assert_int_equal(rig->write_count, 1);
}
