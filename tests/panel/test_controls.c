// Every control input, from the user's side and from the host's.
#include "tests/host/state.h"
#include "tests/panel/user.h"

#include <math.h>

static const char* const uris[] = {PLIM_MONO_URI, PLIM_MONITOR_URI};

/// What a control's widget shows, as a value of its port.
static double read_widget(GtkWidget* widget, const PlimPortInfo* info)
{
    if (GTK_IS_SWITCH(widget)) {
        return gtk_switch_get_active(GTK_SWITCH(widget));
    }
    if (GTK_IS_COMBO_BOX(widget)) {
        return (double)info->choices[gtk_combo_box_get_active(GTK_COMBO_BOX(widget))].value;
    }
    return gtk_spin_button_get_value(GTK_SPIN_BUTTON(widget));
}

PLIM_TEST(every_control_has_a_tooltip_answers_to_keys_and_follows_the_host)
{
    foreach (const char*, uri, uris) {
        g_autoptr(PlimRig) rig = plim_rig_new_open(*uri);
        plim_user_click(rig, "Settings");
        gtk_combo_box_set_active(GTK_COMBO_BOX(plim_user_await(rig, "Bright bar")), 0);
        for (uint32_t index = 0; index < rig->ports.count; ++index) {
            const PlimPortInfo* const info = &plim_port_table[rig->ports.ports[index].id];
            if (info->kind != PLIM_KIND_CONTROL_IN || (info->flags & PLIM_PORT_TRIGGER) ||
                info == &plim_port_table[PLIM_PORT_FREEWHEEL]) {
                continue;
            }
            plim_check_context("%s", info->symbol);
            // The modes in which this one is not hidden.
            plim_rig_automate(rig, "target", -14);
            plim_rig_automate(rig, "ppm_type",
                              info == &plim_port_table[PLIM_PORT_ALIGNMENT] ? PLIM_PPM_VU
                                                                            : PLIM_PPM_RMS);
            plim_rig_automate(rig, "ppm_unit", PLIM_PPM_UNIT_DECIBELS);
            if (rig->variant->is_monitor) {
                plim_rig_automate(rig, "solo", 1);
            }
            plim_user_await(rig, "Target");
            GtkWidget* const widget = plim_user_await(rig, info->name);
            g_autofree char* tip = gtk_widget_get_tooltip_text(widget);
            assert_string_equal(tip, info->comment);

            const uint32_t write_count = rig->write_count;
            plim_rig_automate(rig, info->symbol, 1e9);
            assert_near(read_widget(widget, info), (double)info->maximum, 0);
            plim_rig_automate(rig, info->symbol, (double)info->minimum);
            assert_near(read_widget(widget, info), (double)info->minimum, 0);
            assert_int_equal(rig->write_count, write_count);

            gtk_widget_grab_focus(widget);
            plim_user_key(rig,
                          GTK_IS_SWITCH(widget) ? "space" : (GTK_IS_ENTRY(widget) ? "Up" : "Down"));
            await(rig, plim_host_get(rig->host, info->symbol) > (double)info->minimum);
            assert_near(plim_host_get(rig->host, info->symbol), read_widget(widget, info), 1e-5);
            plim_rig_automate(rig, info->symbol, (double)NAN);
            assert_near(read_widget(widget, info), (double)info->initial, 0);
        }
    }
}

PLIM_TEST(a_field_takes_numbers_as_people_type_them)
{
    static const struct Case {
        const char* text;
        const char* key;
        double target;
    } cases[] = {
        {"-16,5", "Return", -16.5}, {"−14.2 LUFS", "Return", -14.2}, {"loud", "Return", -14.2},
        {"nan", "Return", -14.2},   {"-1,000.5", "Return", -14.2},   {"-30", "Escape", -14.2},
        {"-31", "q", -14.2},        {"-15LUFS", "Return", -15},      {" -13 LKFS ", "Return", -13},
        {"-1 dBTP", "Return", -13}, {"-99", "Return", -40},
    };
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    plim_user_key(rig, "s");
    foreach (struct Case, test, cases) {
        plim_check_context("%s", test->text);
        plim_user_type(rig, "Target", test->text, test->key);
        assert_reading(rig->host, "target", test->target, 1e-5);
    }
    assert_string_equal(gtk_entry_get_text(GTK_ENTRY(plim_user_find("Target"))), "−40.0 LUFS");

    plim_user_type(rig, "Tolerance", "±1,5 LU", "Return");
    assert_reading(rig->host, "tolerance", 1.5, 0);

    // The default is 26/3, and a visit must not round it to what is shown.
    const uint32_t write_count = rig->write_count;
    plim_user_type(rig, "Peak fall", "8.67 dB/s", "Return");
    assert_int_equal(rig->write_count, write_count);
}

PLIM_TEST(presets_go_both_ways)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    assert_true(plim_user_hears("Preset", "No target"));
    plim_user_pick(rig, "Preset", "Apple Podcasts");
    assert_reading(rig->host, "target", -16, 0);
    assert_reading(rig->host, "tolerance", 1, 0);
    assert_false(plim_user_hears("Preset", "Apple Music"));
    plim_user_pick(rig, "Preset", "K-14");
    assert_reading(rig->host, "scale", 14, 0);
    assert_true(plim_user_hears("Preset", "Apple Podcasts"));
    plim_user_pick(rig, "Preset", "BBC PPM");
    plim_user_await(rig, "Programme meter");
    plim_user_pick(rig, "Preset", "BBC PPM");
    plim_user_pick(rig, "Preset", "K-14");
    assert_reading(rig->host, "ppm_type", PLIM_PPM_OFF, 0);
    assert_reading(rig->host, "scale", 0, 0);

    assert_true(plim_host_apply_preset(rig->host, PLIM_STEREO_URI ":preset:atsc-a85"));
    plim_rig_report_ports(rig);
    assert_true(plim_user_hears("Preset", "ATSC A/85"));
    assert_true(plim_user_hears("Integrated loudness", "Target −24.0 LUFS ±2.0 LU"));
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_RESET], 0);
}

PLIM_TEST(pause_and_reset_work_by_pointer_and_by_key_at_the_least_size)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_MONO_URI);
    const PlimSize least = plim_window_minimum_size(rig->variant);
    plim_rig_resize(rig, least.width_px, least.height_px);
    plim_rig_play_tone(rig, -20, 1);
    plim_user_click_at(rig, rig->window, 20, 19, GDK_BUTTON_PRIMARY);
    await(rig, plim_host_get(rig->host, "measure") == 0 && plim_user_hears("Status", "Paused"));
    assert_between(plim_host_get(rig->host, "duration"), 1, 1000);
    plim_user_click(rig, "Reset");
    await(rig, plim_host_get(rig->host, "duration") == 0);
    assert_null(gtk_window_get_focus(GTK_WINDOW(rig->window)));

    plim_user_key(rig, "p");
    await(rig, plim_host_get(rig->host, "duration") > 0);
    assert_false(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(plim_user_find("Pause"))));
    plim_user_key(rig, "<Control>r");
    await(rig, rig->sent_counts[PLIM_MESSAGE_RESET] == 2);

    plim_user_click(rig, "Settings");
    plim_user_await(rig, "Dual mono");
    plim_user_key(rig, "Escape");
    plim_user_await(rig, "Levels");
}

PLIM_TEST(a_click_on_a_maximum_clears_that_one)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    plim_rig_play_tone(rig, -6, 4);
    plim_rig_lay_tone(rig, -30);
    plim_rig_play_tone(rig, -30, 4);

    // The row of highest peaks is the first of four at the foot of the bars.
    GtkWidget* const bars = plim_user_find("Levels");
    plim_user_click_at(rig, bars, gtk_widget_get_allocated_width(bars) - 30,
                       gtk_widget_get_allocated_height(bars) - 116, GDK_BUTTON_PRIMARY);
    await(rig, plim_host_get(rig->host, "max_peak_2") < -29);
    assert_reading(rig->host, "max_peak_1", -6, 0.1);
    plim_user_key(rig, "c");
    await(rig, plim_host_get(rig->host, "max_peak_1") < -29);
}

PLIM_TEST(no_click_or_key_but_reset_changes_the_verdict)
{
    static const char* const names[] = {"True peak", "Short-term loudness", "Momentary loudness",
                                        "Levels"};
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    plim_rig_play_tone(rig, -0.5, 4);
    plim_rig_automate(rig, "target", -5);
    plim_rig_automate(rig, "tolerance", 6);
    plim_rig_lay_tone(rig, -30);
    plim_rig_play_tone(rig, -30, 4);
    foreach (const char*, name, names) {
        plim_user_click(rig, *name);
        gtk_widget_grab_focus(plim_user_find(*name));
        plim_user_key(rig, "Delete");
    }
    plim_user_key(rig, "c");
    await(rig, fabs(plim_user_value("Levels") + 30) < 0.1);
    assert_true(plim_user_hears("Verdict", "On target, 0.5 dB over the ceiling"));
    assert_true(plim_user_hears("True peak", "−0.5 dBTP"));
    assert_true(plim_user_hears("Short-term loudness", "Max −0.5"));
    assert_true(plim_user_hears("Momentary loudness", "Max −0.5"));

    plim_user_click(rig, "Reset");
    await(rig, plim_user_hears("True peak", "−30.0 dBTP"));
}

static gboolean note_unhandled(GtkWidget* window, const GdkEventKey* event, guint* key)
{
    (void)window;
    *key = event->keyval;
    return GDK_EVENT_STOP;
}

PLIM_TEST(tab_reaches_the_readings_and_space_is_left_for_the_host)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    static guint unhandled;
    const gulong handler =
        g_signal_connect(rig->window, "key-press-event", G_CALLBACK(note_unhandled), &unhandled);
    plim_user_click(rig, "Zoom in");
    plim_user_key(rig, "space");
    await(rig, unhandled == GDK_KEY_space);
    assert_null(gtk_window_get_focus(GTK_WINDOW(rig->window)));
    g_signal_handler_disconnect(rig->window, handler);

    g_autoptr(GString) visited = g_string_new(NULL);
    for (int press = 0; press < 40; ++press) {
        plim_user_key(rig, "Tab");
        GtkWidget* const focus = gtk_window_get_focus(GTK_WINDOW(rig->window));
        const char* const name = focus ? atk_object_get_name(gtk_widget_get_accessible(focus)) : "";
        g_string_append_printf(visited, "%s|", name ? name : "");
    }
    static const char* const names[] = {
        "Pause|",   "Export|",           "Levels|",      "Integrated loudness|",
        "Verdict|", "Loudness history|", "Correlation|", "Status|"};
    foreach (const char*, name, names) {
        assert_contains(visited->str, *name);
    }
}
