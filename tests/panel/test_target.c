// Choosing a target, the short-term limit, and the settings that come and go.
#include "tests/host/state.h"
#include "tests/panel/user.h"
#include "ui/views/programme/destinations.h"

static PlimRig* open_song(void)
{
    PlimRig* const rig = plim_rig_new(PLIM_STEREO_URI);
    plim_rig_play_tone(rig, -15.2, 20);
    plim_rig_lay_tone(rig, -15.2);
    plim_rig_open(rig, 1);
    await(rig, plim_user_value("Time measured") > 20);
    return rig;
}

PLIM_TEST(a_destination_is_a_click_or_a_key_from_being_the_target)
{
    g_autoptr(PlimRig) rig = open_song();
    assert_true(plim_user_hears("Preset", "No target"));
    assert_true(plim_user_hears(
        "Verdict",
        "No target chosen. Spotify 1.2 dB under, Apple Music 0.8 dB over, EBU R128 7.8 dB over."));
    assert_int_equal(rig->write_count, 0);

    GtkWidget* const verdict = plim_user_find("Verdict");
    const PlimRect place =
        plim_destination_place((PlimRect){0, 0, gtk_widget_get_allocated_width(verdict),
                                          gtk_widget_get_allocated_height(verdict)},
                               1);
    plim_user_click_at(rig, verdict, place.x + 9, place.y + 9, GDK_BUTTON_PRIMARY);
    await(rig, plim_user_hears("Verdict", "Apple Music turns it down by 0.8 dB") &&
                   plim_user_hears("Preset", "Apple Music"));
    assert_reading(rig->host, "target", -16, 0);

    // With a target, neither the place nor the keys choose another.
    plim_user_key(rig, "1");
    plim_user_pick(rig, "Preset", "K-14");
    assert_reading(rig->host, "target", -16, 0);
    plim_user_pick(rig, "Preset", "No target");
    assert_true(plim_user_hears("Verdict", "No target chosen"));
    gtk_window_present(GTK_WINDOW(rig->window));
    plim_user_key(rig, "3");
    await(rig, plim_user_hears("Verdict", "7.8 LU too loud"));
    assert_reading(rig->host, "tolerance", 0.2, 1e-6);
}

PLIM_TEST(a_hosts_preset_an_old_project_and_the_default_typed_in_are_targets_too)
{
    g_autoptr(PlimRig) rig = open_song();
    plim_rig_automate(rig, "target", -20);
    assert_true(plim_user_hears("Verdict", "4.8 LU too loud"));
    assert_true(plim_host_apply_preset(rig->host, PLIM_STEREO_URI ":preset:ebu-r128-live"));
    plim_rig_report_ports(rig);
    assert_true(plim_user_hears("Verdict", "7.8 LU too loud"));
    plim_rig_automate(rig, "tolerance", 0.5);
    assert_true(plim_user_hears("Verdict", "No target chosen"));

    plim_user_key(rig, "s");
    plim_user_type(rig, "Target", "-23", "Return");
    await(rig, plim_user_hears("Verdict", "7.8 LU too loud"));
    plim_rig_close(rig);
    plim_host_play_silence(rig->host, 0.1);
    plim_rig_open(rig, 1);
    await(rig, plim_user_hears("Verdict", "too loud") && plim_user_hears("Preset", "Custom"));
}

PLIM_TEST(only_a_streaming_service_is_spared_a_verdict_on_loudness)
{
    g_autoptr(PlimRig) rig = open_song();
    // Apple Music has the same values.
    assert_true(plim_host_apply_preset(rig->host, PLIM_STEREO_URI ":preset:apple-podcasts"));
    plim_rig_report_ports(rig);
    assert_true(plim_user_hears("Verdict", "On target"));
    assert_true(plim_host_apply_preset(rig->host, PLIM_STEREO_URI ":preset:spotify"));
    plim_rig_report_ports(rig);
    assert_true(plim_user_hears("Verdict", "Spotify turns it up by 1.2 dB"));
    plim_user_pick(rig, "Preset", "YouTube");
    assert_true(plim_user_hears("Verdict", "YouTube leaves it as it is"));
    plim_rig_automate(rig, "target", -13);
    assert_true(plim_user_hears("Verdict", "2.2 LU too quiet"));
}

PLIM_TEST(the_short_form_preset_brings_a_limit_that_can_be_taken_off)
{
    g_autoptr(PlimRig) rig = open_song();
    plim_user_pick(rig, "Preset", "EBU R128 short-form");
    assert_true(plim_user_hears("Verdict", "2.8 LU over the short-term limit"));
    plim_user_click(rig, "Settings");
    const char* const name = plim_port_table[PLIM_PORT_SHORT_TERM_LIMIT].name;
    plim_user_type(rig, name, "none", "Return");
    assert_reading(rig->host, "short_term_limit", 0, 0);
    assert_string_equal(gtk_entry_get_text(GTK_ENTRY(plim_user_find(name))), "None");
    assert_false(plim_user_hears("Verdict", "short-term"));
}

PLIM_TEST(settings_that_do_nothing_are_hidden)
{
    static const struct Case {
        const char* symbol;
        double value;
        const char* shown;
        const char* hidden;
    } cases[] = {
        {"ppm_type", PLIM_PPM_OFF, "Peak hold", "PPM time"},
        {"ppm_type", PLIM_PPM_OFF, "Target", "Tolerance"},
        {"target", -14, "Tolerance", "Alignment"},
        {"ppm_type", PLIM_PPM_RMS, "PPM time", "PPM reference"},
        {"ppm_unit", PLIM_PPM_UNIT_DECIBELS, "PPM reference", "Shown as"},
        {"ppm_type", PLIM_PPM_VU, "Alignment", "PPM unit"},
        {"infinite_hold", 1, "Shown as", "Peak hold"},
    };
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    plim_user_key(rig, "s");
    foreach (struct Case, test, cases) {
        plim_check_context("%s", test->hidden);
        plim_rig_automate(rig, test->symbol, test->value);
        plim_user_await(rig, test->shown);
        assert_null(plim_user_find(test->hidden));
    }
}

PLIM_TEST(a_key_brings_needles_whose_scale_follows_the_alignment)
{
    g_autoptr(PlimRig) rig = open_song();
    plim_user_key(rig, "v");
    GtkWidget* const meter = plim_user_await(rig, "Programme meter");
    assert_reading(rig->host, "ppm_type", PLIM_PPM_VU, 0);
    // The value is the needle's highest. It has risen once it has overshot the tone by 1.25 %.
    const double highest_dbfs = -15.2 + 20 * log10(1.0125);
    await(rig, gtk_widget_get_allocated_width(meter) > 200 &&
                   fabs(plim_user_value("Programme meter") - (highest_dbfs + 18)) < 0.05);
    assert_non_null(plim_user_find("Goniometer"));
    plim_rig_automate(rig, "alignment", -14);
    assert_near(plim_user_value("Programme meter"), highest_dbfs + 14, 0.1);
    assert_true(plim_user_hears("Programme meter", "0 VU = −14 dBFS"));
    plim_user_key(rig, "v");
    await(rig, gtk_widget_get_allocated_width(meter) < 150);
}
