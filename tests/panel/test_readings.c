// What the panel shows of the plugin's readings, to the eye and to a screen reader.
#include "protocol/colours.h"
#include "tests/host/events.h"
#include "tests/panel/user.h"
#include "ui/views/common/bank.h"

#include <math.h>

PLIM_TEST(the_main_readings_have_accessible_names_and_values)
{
    static const struct Reading {
        const char* name;
        double value;
        const char* words;
    } readings[] = {
        {"Integrated loudness", -18, "−18.0 LUFS"},
        {"Short-term loudness", -18, "−18.0 LUFS. Max −18.0"},
        {"Momentary loudness", -18, "−18.0 LUFS. Max −18.0"},
        {"True peak", -18, "−18.0 dBTP"},
        {"Peak to loudness ratio", 0, "0.0 LU"},
        {"Levels", -18, "L −18.0, R −18.0"},
        {"Verdict", -5, "5.0 LU too loud. A gain of −5.0 dB meets the target"},
        {"Correlation", 1, "+1.00"},
        {"Balance", 0, "0.0 dB"},
        {"Status", 0, "Measuring"},
    };
    g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
    plim_host_set(rig->host, "tolerance", 1);
    plim_rig_play_tone(rig, -18, 10);
    plim_rig_lay_tone(rig, -18);
    plim_rig_open(rig, 1);
    assert_true(plim_user_hears("Integrated loudness", "No reading"));
    assert_true(plim_user_hears("Status", "The host is not running the plugin"));
    await(rig, plim_user_value("Time measured") >= 10);
    foreach (struct Reading, reading, readings) {
        plim_check_context("%s", reading->name);
        assert_near(plim_user_value(reading->name), reading->value, 0.05);
        assert_contains(
            atk_object_get_description(gtk_widget_get_accessible(plim_user_find(reading->name))),
            reading->words);
    }
    assert_true(plim_user_hears("Loudness range", "unsettled"));
    plim_user_key(rig, "u");
    await(rig, plim_user_hears("Integrated loudness", "+5.0 LU"));
}

/// The colour near the left of the first bar, at a level of the dBFS scale.
static uint32_t see_bar(double level_dbfs, double scale)
{
    GtkWidget* const bars = plim_user_find("Levels");
    const PlimRect field =
        plim_bank_field((PlimRect){0, 0, gtk_widget_get_allocated_width(bars) / scale,
                                   gtk_widget_get_allocated_height(bars) / scale});
    return plim_user_see(bars, (field.x + 8) * scale,
                         plim_rect_level(field, (level_dbfs + 60) / 66) * scale);
}

PLIM_TEST(the_bars_reach_the_screen_under_any_theme)
{
    plim_rig_start_gtk();
    g_autoptr(GtkCssProvider) theme = gtk_css_provider_new();
    gtk_css_provider_load_from_data(
        theme,
        "* { background: pink; color: pink; font-size: 40px; padding: 30px; min-height: 90px; }",
        -1, NULL);
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(), GTK_STYLE_PROVIDER(theme),
                                              GTK_STYLE_PROVIDER_PRIORITY_USER);
    g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
    plim_rig_lay_tone(rig, -21);
    plim_rig_open(rig, 2);
    await(rig, see_bar(-22, 2) == PLIM_RGB_GREEN && see_bar(-20, 2) == PLIM_RGB_WELL);
    GtkWidget* const reset = plim_user_find("Reset");
    assert_int_equal(gtk_widget_get_allocated_height(reset), 52);
    assert_int_equal(plim_user_see(reset, 8, 26), PLIM_RGB_RAISED);
    gtk_style_context_remove_provider_for_screen(gdk_screen_get_default(),
                                                 GTK_STYLE_PROVIDER(theme));
}

static bool has_seen_peak;

static void look_for_peak(void)
{
    has_seen_peak = has_seen_peak || see_bar(-14, 1) != PLIM_RGB_WELL;
}

PLIM_TEST(a_peak_between_two_frames_is_drawn)
{
    g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
    plim_host_set(rig->host, "peak_fall", 60);
    plim_host_set(rig->host, "peak_hold", 0);
    plim_rig_open(rig, 1);
    await(rig, plim_user_value("Time measured") > 0 && see_bar(-14, 1) == PLIM_RGB_WELL);

    // By the last of these updates the bar has long fallen, and GTK has had no turn.
    plim_rig_play_tone(rig, -13, 0.001);
    plim_host_play_silence(rig->host, 1.5);
    g_clear_pointer(&rig->bed, plim_audio_free);
    assert_between(plim_host_get(rig->host, "peak_1"), -120, -90);
    GdkFrameClock* const clock = gtk_widget_get_frame_clock(rig->window);
    const gulong handler = g_signal_connect_after(clock, "after-paint", look_for_peak, NULL);
    await(rig, has_seen_peak);
    g_signal_handler_disconnect(clock, handler);
}

PLIM_TEST(faults_are_told_in_the_status_line)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_COMPARE_URI);
    await(rig, plim_user_hears("Status", "No side chain"));
    g_autoptr(PlimAudio) broken = plim_audio_new_frames(48000, 1, 3);
    plim_signal_constant(*broken, NAN);
    plim_host_play(rig->host, *broken);
    await(rig, plim_user_hears("Status", "3 bad samples"));
    plim_user_click_at(rig, plim_user_find("Status"), 40, 12, GDK_BUTTON_PRIMARY);
    plim_user_key(rig, "c");
    const double measured_s = plim_host_get(rig->host, "duration");
    await(rig, plim_user_value("Time measured") > measured_s + 0.2);
    assert_near(plim_user_value("Status"), 3, 0);
    plim_user_click(rig, "Reset");
    await(rig, plim_user_value("Status") == 0);

    plim_rig_automate(rig, "transport", 3);
    await(rig, plim_user_hears("Status", "No position from the host"));
    plim_host_send_position(rig->host, 0, 0, 1.5);
    await(rig, plim_user_hears("Status", "Varispeed"));
    plim_host_send_position(rig->host, 0, 0, 1);
    await(rig, plim_user_value("Time measured") > 0.5);
    plim_host_send_position(rig->host, 0, INT64_C(5) * 3600 * 48000, 1);
    await(rig, plim_user_hears("Status", "Beyond the 4-hour store"));
    plim_rig_automate(rig, "enabled", 0);
    await(rig, plim_user_hears("Status", "Disabled"));
}

PLIM_TEST(a_hidden_panel_asks_for_nothing)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    plim_panel_set_visible(rig->panel, false);
    const uint32_t update_count = rig->received_counts[PLIM_MESSAGE_UPDATE];
    plim_rig_play_tone(rig, -20, 5);
    plim_rig_step(rig);
    assert_int_equal(rig->received_counts[PLIM_MESSAGE_UPDATE], update_count);
    plim_panel_set_visible(rig->panel, true);
    await(rig, plim_user_value("Loudness history") >= 5 && plim_user_value("True peak") > -21);
}

PLIM_TEST(messages_for_another_plugin_and_wild_ports_are_ignored)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONO_URI);
    PlimMessage foreign = {.kind = PLIM_MESSAGE_UPDATE};
    foreign.update.readings = (PlimReadings){.channel_count = PLIM_MAX_CHANNELS, .bad_samples = 9};
    g_clear_pointer(&rig->bed, plim_audio_free);
    plim_panel_receive(rig->panel, &foreign);
    plim_panel_set_port(rig->panel, UINT32_MAX, 1);
    plim_panel_set_port(rig->panel, PLIM_NOTIFY_INDEX, NAN);
    const uint32_t watch_count = rig->sent_counts[PLIM_MESSAGE_WATCH];
    await(rig, rig->sent_counts[PLIM_MESSAGE_WATCH] > watch_count);
    assert_near(plim_user_value("Status"), 0, 0);
}
