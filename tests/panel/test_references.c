// References: from files, drops and the mix itself; their failures; and their life in a project.
#include "tests/host/events.h"
#include "tests/host/state.h"
#include "tests/panel/user.h"

#include <glib/gstdio.h>
#include <sndfile.h>

#include <unistd.h>

/// One tone in each of four bands. The second is `boost_db` over the rest.
static PlimAudio* make_chord(double rate_hz, uint32_t channel_count, double level_db,
                             double boost_db)
{
    static const double tones_hz[] = {100, 250, 1000, 4000};
    PlimAudio* const chord = plim_audio_new(rate_hz, channel_count, 6);
    for (size_t frame = 0; frame < chord->frames; ++frame) {
        double sum = 0;
        for (size_t i = 0; i < G_N_ELEMENTS(tones_hz); ++i) {
            sum += plim_amplitude_of(level_db + (i == 1 ? boost_db : 0)) *
                   sin(2 * M_PI * tones_hz[i] * (double)frame / rate_hz);
        }
        for (uint32_t channel = 0; channel < channel_count; ++channel) {
            chord->channels[channel][frame] = (float)sum;
        }
    }
    plim_signal_fade(*chord, 0.5);
    return chord;
}

/// Frees the audio, and returns the file's path.
static char* write_file(const char* name, PlimAudio* audio)
{
    char* const path = g_build_filename(g_get_home_dir(), name, NULL);
    assert_true(plim_audio_write(audio, path, SF_FORMAT_WAV | SF_FORMAT_FLOAT, NULL));
    plim_audio_free(audio);
    return path;
}

static void play_chord(PlimRig* rig, double boost_db)
{
    g_autoptr(PlimAudio) chord = make_chord(48000, 2, -30, boost_db);
    plim_host_set(rig->host, "spectrum", 1);
    plim_host_play(rig->host, *chord);
    plim_host_play_silence(rig->host, 3);
}

static PlimRig* open_on_chord(double boost_db)
{
    PlimRig* const rig = plim_rig_new_fresh(PLIM_STEREO_URI);
    play_chord(rig, boost_db);
    plim_rig_open(rig, 1);
    await(rig, plim_user_hears("Spectrum", "The mean is highest"));
    return rig;
}

static void on_drag_data(GtkWidget* source, GdkDragContext* context, GtkSelectionData* data,
                         guint info, guint time, char* path)
{
    (void)source, (void)context, (void)info, (void)time;
    g_autofree char* uri = g_filename_to_uri(path, NULL, NULL);
    gtk_selection_data_set_uris(data, (char*[]){uri, NULL});
}

static void on_drag_begin(GtkWidget* source, GdkDragContext* context, GdkDragContext** drag)
{
    (void)source;
    *drag = context;
}

/// Drags a file from a window that stands for a file manager, and lets go once it is accepted.
static void drop(PlimRig* rig, char* path)
{
    GtkWidget* const source = gtk_window_new(GTK_WINDOW_POPUP);
    gtk_window_move(GTK_WINDOW(source), 2000, 1000);
    gtk_drag_source_set(source, GDK_BUTTON1_MASK, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_source_add_uri_targets(source);
    g_signal_connect(source, "drag-data-get", G_CALLBACK(on_drag_data), path);
    g_signal_connect(source, "drag-end", G_CALLBACK(gtk_widget_hide), NULL);
    GdkDragContext* drag = NULL;
    g_signal_connect(source, "drag-begin", G_CALLBACK(on_drag_begin), &drag);
    gtk_widget_show_now(source);
    plim_user_point(rig, source, 20, 20);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, true);
    plim_user_point(rig, source, 60, 60);
    await(rig, drag);
    plim_user_point(rig, plim_user_find("Spectrum"), 100, 100);
    await(rig, gdk_drag_context_get_selected_action(drag) == GDK_ACTION_COPY);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, false);
    await(rig, !gtk_widget_get_visible(source));
    gtk_widget_destroy(source);
}

static void choose(PlimRig* rig, const char* path)
{
    plim_user_pick(rig, "Reference", "Add a file…");
    GtkWidget* const dialog = plim_user_await(rig, "Add a reference to Plimsoll");
    gtk_file_chooser_set_filename(GTK_FILE_CHOOSER(dialog), path);
    GSList* chosen = NULL;
    await(rig, (chosen = gtk_file_chooser_get_filenames(GTK_FILE_CHOOSER(dialog))));
    g_slist_free_full(chosen, g_free);
    gtk_dialog_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
}

/// For what is not always there.
static bool comes_to_say(const char* name, const char* words)
{
    return plim_user_find(name) && plim_user_hears(name, words);
}

static bool differs(const char* words)
{
    return comes_to_say("Difference from the reference", words);
}

PLIM_TEST(the_same_song_at_any_gain_rate_or_width_does_not_differ)
{
    g_autoptr(PlimRig) rig = open_on_chord(0);
    g_autofree char* louder = write_file("louder.wav", make_chord(44100, 2, -20, 0));
    choose(rig, louder);
    await(rig, comes_to_say("Mix and reference", "louder") && differs("Within 1.5 dB"));
    assert_near(plim_user_value("Mix and reference"), plim_host_get(rig->host, "integrated") + 10,
                0.05);

    g_autofree char* mono = write_file("mono.wav", make_chord(96000, 1, -40, 0));
    drop(rig, mono);
    await(rig, comes_to_say("Mix and reference", "mono") && differs("Within 1.5 dB"));
}

PLIM_TEST(a_project_keeps_its_references_when_their_files_have_gone)
{
    // 6 dB more in one of four tones is about 2 dB more loudness, and so leaves 4.
    g_autoptr(PlimRig) rig = open_on_chord(6);
    g_autofree char* path = write_file("Café <b>,\n=1.wav", make_chord(48000, 2, -20, 0));
    drop(rig, path);
    await(rig, differs("4 dB more around 250 Hz"));
    const double loudness_lufs = plim_user_value("Mix and reference");
    g_unlink(path);

    g_autoptr(PlimRig) later = plim_rig_new_fresh(PLIM_STEREO_URI);
    plim_rig_move_project(rig, later);
    play_chord(later, 6);
    plim_rig_open(later, 1);
    await(later, differs("4 dB more around 250 Hz"));
    assert_true(comes_to_say("Mix and reference", "Café <b>,\n=1"));
    assert_near(plim_user_value("Mix and reference"), loudness_lufs, 0.005);
    assert_int_equal(later->sent_counts[PLIM_MESSAGE_VIEW], 0);
}

static void assert_refused(PlimRig* rig, char* path, const char* cause)
{
    drop(rig, path);
    await(rig, comes_to_say("Failure", cause));
    assert_null(plim_user_find("Mix and reference"));
    plim_user_key(rig, "q");
    await(rig, !plim_user_find("Failure"));
    g_free(path);
}

PLIM_TEST(a_file_that_fails_says_why_and_changes_nothing)
{
    g_autoptr(PlimRig) rig = open_on_chord(0);
    assert_refused(rig, g_strdup("/nowhere/song.wav"), "“song.wav” was not added: ");
    assert_refused(rig, g_strdup(g_get_home_dir()), "it is not an ordinary file");
    assert_refused(rig, write_file("silent.wav", plim_audio_new(48000, 2, 1)), "it is silent");
    char* const cut = write_file("cut.wav", make_chord(48000, 2, -20, 0));
    assert_int_equal(truncate(cut, 1000000), 0);
    assert_refused(rig, cut, "cut off");
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_VIEW], 0);
}

PLIM_TEST(closing_the_progress_cancels_the_reading)
{
    // Three hours of silence after the chord, as a hole that takes no room on the disk.
    g_autoptr(PlimRig) rig = open_on_chord(0);
    g_autofree char* path = write_file("long.wav", make_chord(48000, 2, -20, 0));
    assert_int_equal(truncate(path, INT64_C(4000000000)), 0);
    drop(rig, path);
    await(rig, comes_to_say("Progress", "Reading “long.wav”"));
    plim_user_click(rig, "Close the message");

    // A file that is dropped now would have had to wait for it, and come second.
    g_autofree char* next = write_file("next.wav", make_chord(48000, 2, -20, 0));
    drop(rig, next);
    await(rig, comes_to_say("Mix and reference", "next"));
    plim_user_pick(rig, "Reference", "Remove this one");
    await(rig, !plim_user_find("Mix and reference"));
    g_unlink(path);
}

PLIM_TEST(reading_a_file_find_and_the_question_of_reset_leave_each_other_alone)
{
    g_autoptr(PlimRig) rig = plim_rig_new_fresh(PLIM_COMPARE_URI);
    plim_rig_open(rig, 1);
    plim_rig_automate(rig, "transport", PLIM_FOLLOW_TIMELINE);
    plim_host_send_position(rig->host, 0, 0, 1);
    await(rig, plim_user_value("Time measured") > 1);
    g_autofree char* path = write_file("long.wav", make_chord(48000, 2, -20, 0));
    assert_int_equal(truncate(path, INT64_C(4000000000)), 0);
    drop(rig, path);
    await(rig, comes_to_say("Progress", "Reading “long.wav”"));

    // Both progress messages are renewed within this wait, in which Find gets too little to finish.
    PlimAudio* const bed = g_steal_pointer(&rig->bed);
    plim_user_key(rig, "<Control>f");
    plim_user_key(rig, "<Control>r");
    plim_user_await(rig, "Question");
    for (const int64_t end_us = g_get_monotonic_time() + 1200000;
         g_get_monotonic_time() < end_us;) {
        plim_host_play_silence(rig->host, 0.002);
        plim_rig_step(rig);
    }
    plim_user_key(rig, "<Control>r");
    await(rig, rig->sent_counts[PLIM_MESSAGE_RESET] == 1);
    plim_user_await(rig, "Progress");
    assert_true(plim_user_hears("Find the delay and make-up gain", "Stop"));

    // Esc closes the newest message, which is Find's.
    plim_user_key(rig, "Escape");
    await(rig, !plim_user_hears("Find the delay and make-up gain", "Stop"));
    rig->bed = bed;
    assert_true(comes_to_say("Progress", "Reading “long.wav”"));
    g_unlink(path);
}

/// Plays the chord from a place on the timeline, and stops.
static void play_from(PlimRig* rig, int64_t position_s, double boost_db, double length_s)
{
    g_autoptr(PlimAudio) chord = make_chord(48000, 2, -30, boost_db);
    const PlimAudio steady = plim_audio_frames(chord, 48000, 48000);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, length_s);
    plim_signal_repeat(*audio, &steady);
    plim_signal_fade(*audio, 0.5);
    // The window asks for updates only while GTK runs.
    plim_panel_resynchronise(rig->panel);
    plim_host_send_position(rig->host, 0, position_s * 48000, 1);
    plim_host_play(rig->host, *audio);
    plim_host_send_position(rig->host, 0, position_s * 48000 + (int64_t)audio->frames, 0);
}

PLIM_TEST(the_last_10_s_are_what_was_just_played_in_every_mode)
{
    for (PlimFollowMode mode = PLIM_FOLLOW_NONE; mode <= PLIM_FOLLOW_TIMELINE; ++mode) {
        plim_check_context("mode %d", mode);
        g_autoptr(PlimRig) rig = plim_rig_new_fresh(PLIM_STEREO_URI);
        plim_host_set(rig->host, "spectrum", 1);
        plim_host_set(rig->host, "transport", mode);
        plim_rig_open(rig, 1);
        g_autofree char* path = write_file("plain.wav", make_chord(48000, 2, -20, 0));
        drop(rig, path);
        await(rig, differs("Nothing to compare"));
        plim_user_click(rig, "Last 10 s");
        await(rig, plim_user_hears("Spectrum", "Play a few seconds"));
        play_from(rig, 0, 6, 60);
        await(rig, differs("4 dB more around 250 Hz"));

        // The fix is replayed in the middle, and then holds through the stop.
        play_from(rig, 20, 0, 12);
        plim_host_play_silence(rig->host, 15);
        await(rig, differs("Within 1.5 dB"));

        // A loop that is shorter than 10 s fills them too.
        for (int lap = 0; lap < 4; ++lap) {
            play_from(rig, 24, 6, 4);
        }
        await(rig, differs("4 dB more around 250 Hz"));
        play_from(rig, 20, 0, 12);
        await(rig, differs("Within 1.5 dB"));

        plim_user_key(rig, "z");
        await(rig, plim_user_hears("Spectrum", "The mean is highest"));
        await(rig, differs(mode == PLIM_FOLLOW_RESTART ? "Within" : "dB more around 250 Hz"));
    }
}

PLIM_TEST(the_mix_can_be_kept_up_to_four_times)
{
    g_autoptr(PlimRig) rig = plim_rig_new_fresh(PLIM_STEREO_URI);
    plim_rig_open(rig, 1);
    await(rig, plim_user_value("Time measured") > 0.5);
    plim_user_key(rig, "<Control>k");
    await(rig, comes_to_say("Failure", "no spectrum to keep"));
    plim_user_key(rig, "q");

    play_chord(rig, 0);
    await(rig, plim_user_hears("Spectrum", "The mean is highest"));
    plim_user_pick(rig, "Reference", "Keep the mean");
    await(rig, comes_to_say("Mix and reference", "Mix of 20") && differs("Within 1.5 dB"));
    for (int32_t count = 2; count <= 5; ++count) {
        assert_null(plim_user_find("Failure"));
        plim_user_key(rig, "<Control>k");
    }
    await(rig, comes_to_say("Failure", "four references already"));

    // The references outlast a reset, and R steps through them to none.
    plim_user_key(rig, "<Control>r");
    await(rig, differs("Nothing to compare yet"));
    plim_user_key(rig, "r");
    await(rig, !plim_user_find("Mix and reference"));
}
