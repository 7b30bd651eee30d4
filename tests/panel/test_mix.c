// The Mix page: which page opens, the curves, and the spectrum of a span.
#include "tests/host/state.h"
#include "tests/panel/user.h"
#include "ui/views/history/history.h"
#include "ui/views/mix/frequency.h"

/// A sine's level in the spectrum is its mean square.
static const double sine_db = -3.01;

static PlimRig* open_fresh(const char* uri)
{
    PlimRig* const rig = plim_rig_new_fresh(uri);
    plim_rig_open(rig, 1);
    await(rig, plim_host_get(rig->host, "spectrum") == 1);
    return rig;
}

static PlimRect find_rect(GtkWidget* widget)
{
    return (PlimRect){0, 0, gtk_widget_get_allocated_width(widget),
                      gtk_widget_get_allocated_height(widget)};
}

/// The curves or the spectrogram, whichever is shown.
static GtkWidget* find_plot(void)
{
    GtkWidget* const spectrogram = plim_user_find("Spectrogram");
    return spectrogram ? spectrogram : plim_user_find("Spectrum");
}

static void point_at(PlimRig* rig, double hz)
{
    await(rig, find_plot());
    GtkWidget* const spectrum = find_plot();
    const PlimRect plot = plim_frequency_plot(find_rect(spectrum));
    plim_user_point(rig, spectrum, plot.x + plot.width * log(hz / 17.783) / log(22387 / 17.783),
                    40);
}

/// The number after a name in the readout, or NaN.
static double read_out(const char* name)
{
    const char* const words = atk_object_get_description(gtk_widget_get_accessible(find_plot()));
    g_autoptr(GString) text = g_string_new(words);
    g_string_replace(text, "−", "-", 0);
    const char* const at = strstr(text->str, name);
    char* end = NULL;
    const double value = at ? g_ascii_strtod(at + strlen(name), &end) : 0;
    return at && end != at + strlen(name) ? value : (double)NAN;
}

#define await_level(rig, name, level_db) await(rig, fabs(read_out(name) - (level_db)) <= 0.5)

PLIM_TEST(a_new_instance_opens_on_the_mix_page_and_a_project_as_it_was)
{
    g_autoptr(PlimRig) old = plim_rig_new_open(PLIM_STEREO_URI);
    await(old, plim_user_find("Loudness histogram") && plim_user_value("Time measured") > 0.5);
    assert_null(plim_user_find("Spectrum"));
    assert_near(plim_host_get(old->host, "spectrum"), 0, 0);
    plim_user_click(old, "Mix");
    await(old, plim_user_find("Spectrum") && plim_host_get(old->host, "spectrum") == 1);
    plim_user_click(old, "M/S");

    g_autoptr(PlimRig) later = plim_rig_new(PLIM_STEREO_URI);
    plim_rig_move_project(old, later);
    plim_rig_open(later, 1);
    await(later, later->received_counts[PLIM_MESSAGE_CURVE] > 0);
    point_at(later, 1000);
    await(later, plim_user_hears("Spectrum", "Mid"));

    g_autoptr(PlimRig) fresh = open_fresh(PLIM_STEREO_URI);
    assert_non_null(plim_user_find("Spectrum"));
}

PLIM_TEST(the_silence_before_a_window_opens_is_no_gap_in_the_spectrum)
{
    g_autoptr(PlimRig) rig = plim_rig_new_fresh(PLIM_STEREO_URI);
    plim_host_play_silence(rig->host, 10);
    plim_rig_lay_tone(rig, -20);
    plim_rig_open(rig, 1);
    await(rig, plim_user_hears("Spectrum", "highest around 1 kHz"));
    assert_false(plim_user_hears("Spectrum", "No spectrum"));
}

PLIM_TEST(a_spectrum_that_was_turned_off_stays_off_and_says_so)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_STEREO_URI);
    plim_rig_automate(rig, "spectrum", 0);
    const uint32_t update_count = rig->received_counts[PLIM_MESSAGE_UPDATE];
    await(rig, rig->received_counts[PLIM_MESSAGE_UPDATE] > update_count + 10);
    assert_true(plim_user_hears("Spectrum", "The spectrum is off"));
    plim_user_click(rig, "Spectrum");
    await(rig, plim_host_get(rig->host, "spectrum") == 1);
}

PLIM_TEST(the_readout_gives_a_tones_level_in_each_signal_and_freezes)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_STEREO_URI);
    plim_rig_lay_tone(rig, -20);
    plim_signal_gain(plim_audio_channels(rig->bed, 1, 1), -6.02);
    point_at(rig, 1000);
    await_level(rig, "Live", -20 + sine_db + 10 * log10(1.25 / 2));
    assert_true(plim_user_hears("Spectrum", "B5"));
    plim_user_key(rig, "h");
    await_level(rig, "Left", -20 + sine_db);
    await_level(rig, "Right", -26.02 + sine_db);
    plim_user_key(rig, "h");
    await_level(rig, "Mid", -20 + sine_db + 20 * log10(0.75));
    await_level(rig, "Side", -20 + sine_db + 20 * log10(0.25));

    plim_user_key(rig, "f");
    const double frozen_db = read_out("Mid");
    plim_rig_lay_tone(rig, -6);
    await(rig, plim_user_value("Short-term loudness") > -10);
    assert_near(read_out("Mid"), frozen_db, 0);
    plim_user_click(rig, "Freeze");
    point_at(rig, 1000);
    await_level(rig, "Mid", -6 + sine_db);
}

PLIM_TEST(compare_shows_the_side_chain_as_a_second_curve)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_COMPARE_URI);
    plim_audio_free(rig->bed);
    rig->bed = plim_audio_new(48000, 4, 1);
    plim_signal_sine(plim_audio_channels(rig->bed, 0, 2), 1000, -26, 0);
    plim_signal_sine(plim_audio_channels(rig->bed, 2, 2), 1000, -20, 0);
    point_at(rig, 1000);
    await_level(rig, "Side chain", -20 + sine_db);
    await_level(rig, "Live", -26 + sine_db);
}

static void play_sine(PlimRig* rig, double hz, double length_s)
{
    g_autoptr(PlimAudio) tone = plim_audio_new(48000, 2, length_s);
    plim_signal_sine(*tone, hz, -20, 0);
    plim_host_play(rig->host, *tone);
}

/// The history shows two minutes.
static void select_span(PlimRig* rig, double from_s, double to_s)
{
    GtkWidget* const history = plim_user_await(rig, "Loudness history");
    const PlimRect plot = plim_history_plot(find_rect(history));
    plim_user_point(rig, history, plot.x + plot.width * from_s / 120, plot.y + 10);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, true);
    plim_user_point(rig, history, plot.x + plot.width * to_s / 120, plot.y + 10);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, false);
}

PLIM_TEST(a_span_has_its_own_spectrum_and_time_without_one_is_named)
{
    g_autoptr(PlimRig) rig = plim_rig_new_fresh(PLIM_STEREO_URI);
    play_sine(rig, 100, 5);
    plim_host_set(rig->host, "spectrum", 1);
    play_sine(rig, 250, 15);
    play_sine(rig, 4000, 5);
    plim_host_play_silence(rig->host, 20);
    plim_host_set(rig->host, "measure", 0);
    plim_rig_open(rig, 1);

    // The silence does not dilute the mean.
    await(rig, plim_user_hears("Spectrum", "highest around 250 Hz, at −24.3 dBFS. "
                                           "No spectrum for 0:00.0 to 0:05.0"));
    select_span(rig, 21, 24);
    await(rig, plim_user_hears("Spectrum", "highest around 4 kHz, at −23.0 dBFS"));
    assert_false(plim_user_hears("Spectrum", "No spectrum"));
    point_at(rig, 4000);
    await(rig, plim_user_hears("Spectrum", "Band mean −23.0 dBFS"));
}

PLIM_TEST(the_keyboard_walks_the_spectrum)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_STEREO_URI);
    gtk_widget_grab_focus(plim_user_await(rig, "Spectrum"));
    plim_user_key(rig, "Right");
    await(rig, plim_user_hears("Spectrum", "1.26 kHz"));
    plim_user_key(rig, "Home");
    await(rig, plim_user_hears("Spectrum", "20 Hz"));
    plim_user_key(rig, "m");
    await(rig, !plim_user_find("Spectrum") && plim_user_find("Events"));
}

PLIM_TEST(a_drag_over_the_monitors_spectrum_solos_that_range)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_MONITOR_URI);
    point_at(rig, 2000);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, true);
    point_at(rig, 200);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, false);
    await(rig, plim_host_get(rig->host, "solo") == 1);
    assert_near(plim_host_get(rig->host, "solo_low"), 200, 5);
    assert_near(plim_host_get(rig->host, "solo_high"), 2000, 50);
    plim_user_click(rig, "Spectrum");
    await(rig, plim_host_get(rig->host, "solo") == 0);

    gtk_widget_grab_focus(plim_user_find("Spectrum"));
    plim_user_key(rig, "Home");
    plim_user_key(rig, "<Shift>Page_Down");
    await(rig, plim_host_get(rig->host, "solo") == 1);
    assert_near(plim_host_get(rig->host, "solo_low"), 20, 0);
    assert_near(plim_host_get(rig->host, "solo_high"), 40, 0);
}

static void drag(PlimRig* rig, double from_hz, double to_hz)
{
    point_at(rig, from_hz);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, true);
    point_at(rig, to_hz);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, false);
}

/// A pixel is 1 % in frequency.
static bool solos(const PlimRig* rig, double low_hz, double high_hz)
{
    return plim_host_get(rig->host, "solo") == 1 &&
           fabs(plim_host_get(rig->host, "solo_low") / low_hz - 1) < 0.025 &&
           fabs(plim_host_get(rig->host, "solo_high") / high_hz - 1) < 0.025;
}

PLIM_TEST(a_drag_inside_the_solo_band_sweeps_it_at_its_width)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_MONITOR_URI);
    for (int plot = 0; plot < 2; ++plot) {
        plim_check_context("plot %d", plot);
        // A host may give the edges in either order.
        plim_rig_automate(rig, "solo_low", 400);
        plim_rig_automate(rig, "solo_high", 200);
        plim_rig_automate(rig, "solo", 1);
        drag(rig, 300, 1500);
        await(rig, solos(rig, 1000, 2000));
        drag(rig, 1100, 21000);
        await(rig, solos(rig, 10000, 20000));
        drag(rig, 19000, 18);
        await(rig, solos(rig, 20, 40));

        gtk_widget_grab_focus(find_plot());
        plim_user_key(rig, "<Alt>Page_Down");
        await(rig, solos(rig, 40, 80));
        plim_user_key(rig, "<Alt>Left");
        await(rig, solos(rig, 31.6, 63.2));

        // Outside it a drag still chooses a new band, and inside it a click still ends the solo.
        drag(rig, 500, 5000);
        await(rig, solos(rig, 500, 5000));
        drag(rig, 1000, 1000);
        await(rig, plim_host_get(rig->host, "solo") == 0);
        plim_user_key(rig, "<Control>g");
        plim_user_await(rig, plot == 0 ? "Spectrogram" : "Spectrum");
    }
}

PLIM_TEST(the_spectrogram_and_its_length_are_chosen_and_saved)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_STEREO_URI);
    plim_user_click(rig, "Show the spectrogram");
    GtkWidget* const spectrogram = plim_user_await(rig, "Spectrogram");
    assert_null(plim_user_find("Spectrum"));
    assert_non_null(plim_user_find("Colour scale"));
    for (int notch = 0; notch < 3; ++notch) {
        plim_user_click_at(rig, spectrogram, 100, 100, 5);
    }
    plim_user_click_at(rig, spectrogram, 100, 100, 4);
    plim_user_key(rig, "s");
    plim_user_await(rig, "Time shown");
    assert_null(plim_user_find("Speed"));
    plim_user_point(rig, plim_user_await(rig, "Pause"), 5, 5);

    g_autoptr(PlimRig) later = plim_rig_new(PLIM_STEREO_URI);
    plim_rig_move_project(rig, later);
    plim_rig_open(later, 1);
    await(later, later->received_counts[PLIM_MESSAGE_CURVE] > 0);
    plim_user_await(later, "Spectrogram");
    await(later, plim_user_hears("Spectrogram", "in the last 20 s"));
    plim_user_key(later, "<Control>g");
    plim_user_await(later, "Spectrum");
}

/// Plays a sine at -20 dBFS, or silence for 0 Hz, while the window watches.
static void play_watched(PlimRig* rig, double hz, double length_s)
{
    g_autoptr(PlimAudio) tone = plim_audio_new(48000, 2, length_s);
    plim_signal_sine(*tone, hz, -20, 0);
    plim_signal_fade(*tone, 0.1);
    plim_panel_resynchronise(rig->panel);
    plim_host_play(rig->host, *tone);
}

PLIM_TEST(the_keyboard_finds_a_past_tone_in_the_spectrogram_which_freezes)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_STEREO_URI);
    plim_user_point(rig, plim_user_await(rig, "Pause"), 5, 5);
    await(rig, rig->received_counts[PLIM_MESSAGE_CURVE] > 0);
    g_clear_pointer(&rig->bed, plim_audio_free);

    // This is heard while the curves are shown.
    play_watched(rig, 1000, 1);
    play_watched(rig, 0, 1.5);
    plim_user_key(rig, "f");
    play_watched(rig, 4000, 1);
    plim_rig_lay_tone(rig, -6);
    plim_user_key(rig, "<Control>g");
    gtk_widget_grab_focus(plim_user_await(rig, "Spectrogram"));
    assert_true(plim_user_hears("Spectrogram", "Frozen. Brightest in the last 10 s: 1"));
    assert_near(plim_user_value("Spectrogram"), 1000, 15);
    for (int step = 1; step <= 10; ++step) {
        plim_user_key(rig, "Down");
        await(rig, fabs(read_out("Time") - 0.2 * step) < 0.01);
        assert_int_equal(read_out("Level") > -60, step >= 7);
    }
    assert_near(read_out("Level"), -20 + sine_db, 0.5);

    // The time that it was frozen is not passed off as silence, nor left out.
    g_clear_pointer(&rig->bed, plim_audio_free);
    plim_user_key(rig, "f");
    play_watched(rig, 0, 1.5);
    assert_true(plim_user_hears("Spectrogram", "Level not known, Time 2.0 s ago"));
}

PLIM_TEST(the_spectrogram_starts_afresh_after_time_that_it_did_not_follow)
{
    g_autoptr(PlimRig) rig = open_fresh(PLIM_STEREO_URI);
    plim_user_point(rig, plim_user_await(rig, "Pause"), 5, 5);
    plim_user_key(rig, "<Control>g");
    plim_user_await(rig, "Spectrogram");
    plim_rig_lay_tone(rig, -20);
    await(rig, plim_user_hears("Spectrogram", "Brightest"));
    plim_user_key(rig, "m");
    plim_user_await(rig, "Events");
    plim_signal_gain(*rig->bed, -400);
    plim_host_play_silence(rig->host, 1);
    plim_user_click(rig, "Mix");
    plim_user_await(rig, "Spectrogram");
    const uint32_t curve_count = rig->received_counts[PLIM_MESSAGE_CURVE];
    await(rig, rig->received_counts[PLIM_MESSAGE_CURVE] > curve_count + 2);
    assert_true(plim_user_hears("Spectrogram", "Nothing shows in"));

    plim_rig_lay_tone(rig, -20);
    await(rig, plim_user_hears("Spectrogram", "Brightest"));
    plim_rig_automate(rig, "spectrum", 0);
    await(rig, plim_user_hears("Spectrogram", "in the last 10 s. The spectrum is off"));
}
