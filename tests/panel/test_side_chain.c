// A Track as the side chain: its menu, what the window says of it, Find, and keeping its spectrum.
#include "tests/host/events.h"
#include "tests/host/state.h"
#include "tests/panel/user.h"

#include <string.h>

#define MENU "Choose the side chain"
#define FIND "Find the delay and make-up gain"
#define KEEP "Keep the side chain's spectrum"
#define LEVELS "Side chain levels"
#define PORTS "The ports, as wired in the host"
#define RATE_HZ 48000.0
#define LOOP_S 8.0

/// A rig whose host also runs a Track, which hears a loop as long as the rig's bed.
typedef struct {
    PlimRig* rig;
    PlimHost* track; ///< Null once it is removed
    PlimAudio* sent;
    bool is_idle;
    bool is_out_of_step; ///< It runs every third cycle after the rig's plugin
    uint32_t cycle;
    PlimAudio owed;
} Studio;

static void run_track(void* handle, PlimAudio block)
{
    Studio* const studio = handle;
    if (!studio->track || studio->is_idle) {
        return;
    }
    if (studio->owed.frames > 0) {
        plim_host_run(studio->track, studio->owed);
    }
    studio->owed = plim_audio_frames(studio->sent, studio->rig->bed_frame, block.frames);
    if (!studio->is_out_of_step || ++studio->cycle % 3 != 0) {
        plim_host_run(studio->track, studio->owed);
        studio->owed.frames = 0;
    }
}

/// Both loops start as silence. `name` may be null.
static Studio* studio_new(const char* uri, const char* track_uri, const char* name)
{
    Studio* const studio = g_new0(Studio, 1);
    PlimRig* const rig = studio->rig = plim_rig_new_open(uri);
    studio->track = PLIM_HOST(.uri = track_uri);
    studio->sent = plim_audio_new(RATE_HZ, plim_host_channel_count(studio->track), LOOP_S);
    if (name) {
        plim_host_send_name(studio->track, name);
    }
    plim_audio_free(rig->bed);
    rig->bed = plim_audio_new(RATE_HZ, 2, LOOP_S);
    rig->before_block = run_track;
    rig->block_handle = studio;
    return studio;
}

static void studio_free(Studio* studio)
{
    plim_rig_free(studio->rig);
    g_clear_pointer(&studio->track, plim_host_free);
    plim_audio_free(studio->sent);
    g_free(studio);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Studio, studio_free)

/// Plays on without waiting for GTK.
static void hurry(const Studio* studio, double length_s)
{
    const uint64_t end = plim_host_frame(studio->rig->host) + plim_frames(RATE_HZ, length_s);
    while (plim_host_frame(studio->rig->host) < end) {
        plim_rig_run_block(studio->rig);
    }
}

static bool says(const char* name, const char* words)
{
    return plim_user_find(name) && plim_user_hears(name, words);
}

static void choose(const Studio* studio, const char* name)
{
    plim_user_pick(studio->rig, MENU, name);
    await(studio->rig, says(MENU, name));
    hurry(studio, 1);
}

PLIM_TEST(the_menu_lists_the_tracks_by_name_and_says_how_to_add_one)
{
    static const char odd_name[] = "_Bäß <b>&amp; 100%";
    g_autoptr(Studio) studio = studio_new(PLIM_COMPARE_URI, PLIM_TRACK_URI, odd_name);
    PlimRig* const rig = studio->rig;
    plim_signal_sine(*studio->sent, 1000, -12, 0);
    studio->is_idle = true;
    await(rig, says(LEVELS, "No side chain. Put the plugin Plimsoll Track before"));
    plim_user_click(rig, LEVELS);
    plim_user_await(rig, "No Tracks yet. Add the plugin Plimsoll Track before\nthe limiter, or on "
                         "a muted track with a record.");
    studio->is_idle = false;
    plim_user_await(rig, odd_name);
    plim_user_key(rig, "Escape");

    choose(studio, odd_name);
    await(rig, says(LEVELS, "Highest peak −12.0 dBFS"));
    plim_host_send_name(studio->track, "");
    await(rig, says(MENU, "Track 1"));

    plim_user_pick(rig, MENU, PORTS);
    await(rig, says(MENU, "Choose side chain") && says("Status", "No side chain"));
    assert_int_equal(rig->write_count, 0);
}

PLIM_TEST(the_smallest_window_chooses_by_key_and_in_the_settings)
{
    static const char* const uris[] = {PLIM_COMPARE_URI, PLIM_MONITOR_URI};
    foreach (const char*, uri, uris) {
        g_autoptr(Studio) studio = studio_new(*uri, PLIM_TRACK_URI, "Before");
        PlimRig* const rig = studio->rig;
        const PlimSize least = plim_window_minimum_size(rig->variant);
        plim_signal_sine(*studio->sent, 1000, -12, 0);
        plim_rig_resize(rig, least.width_px, least.height_px);
        assert_null(plim_user_find(MENU));
        plim_user_key(rig, "<Control>b");
        plim_user_await(rig, "Before");
        plim_user_key(rig, "Down");
        plim_user_key(rig, "Return");
        await(rig, says(LEVELS, "Highest peak −12.0 dBFS"));
        plim_user_key(rig, "s");
        await(rig, says(MENU, "Before"));
    }
}

PLIM_TEST(the_window_says_why_the_chosen_track_is_silent)
{
    g_autoptr(Studio) studio = studio_new(PLIM_MONITOR_URI, PLIM_TRACK_URI, "Record");
    PlimRig* const rig = studio->rig;
    choose(studio, "Record");
    plim_user_key(rig, "t");
    await(rig, says(LEVELS, "Track is silent"));
    plim_signal_sine(*studio->sent, 1000, -12, 0);
    await(rig, says(LEVELS, "Highest peak") && says("What you hear", "Side chain. "));

    plim_host_set(studio->track, "enabled", 0);
    await(rig, says("Status", "Track is bypassed") && says(LEVELS, "Switch the chosen Track on") &&
                   says("What you hear", "Side chain (silent)") &&
                   says("Gain reduction", "Not measured"));
    plim_user_click(rig, FIND);
    await(rig, says("Failure", "Nothing was changed. Track is bypassed."));
    plim_user_key(rig, "q");
    plim_host_set(studio->track, "enabled", 1);

    for (uint32_t cycle = 0; cycle < 3; ++cycle) {
        plim_host_run(studio->track, plim_audio_frames(studio->sent, 0, 8193));
        plim_host_run(rig->host, plim_audio_frames(rig->bed, 0, 8193));
    }
    PlimAudio* const bed = g_steal_pointer(&rig->bed);
    await(rig, says("Status", "Blocks are too long"));
    rig->bed = bed;

    studio->is_idle = true;
    await(rig, says("Status", "Track is not running"));
    g_clear_pointer(&studio->track, plim_host_free);
    await(rig, says("Status", "Track is missing") && says(MENU, "Record"));
    plim_user_click(rig, KEEP);
    await(rig, says("Failure", "was removed"));
}

PLIM_TEST(a_track_before_the_processor_gives_find_and_gain_reduction)
{
    g_autoptr(Studio) studio = studio_new(PLIM_COMPARE_URI, PLIM_TRACK_URI, "Before");
    PlimRig* const rig = studio->rig;
    const size_t delay = 480;
    const size_t frames = rig->bed->frames;
    plim_signal_programme(*studio->sent, 3);
    plim_signal_programme(*rig->bed, 4);
    choose(studio, "Before");
    plim_user_click(rig, FIND);
    plim_user_await(rig, "Progress");
    hurry(studio, 16);
    await(rig, says("Failure", "The chosen Track does not carry the same music"));

    for (uint32_t channel = 0; channel < 2; ++channel) {
        const float* const before = studio->sent->channels[channel];
        memcpy(rig->bed->channels[channel] + delay, before, (frames - delay) * sizeof(float));
        memcpy(rig->bed->channels[channel], before + frames - delay, delay * sizeof(float));
    }
    plim_signal_gain(*rig->bed, 4.5);
    plim_user_click(rig, FIND);
    plim_user_await(rig, "Progress");
    hurry(studio, 8);
    await(rig, says("Done", "480 samples, and make-up gain to +4.50 dB"));
    plim_signal_gain(*rig->bed, -3);
    await(rig, says("Gain reduction", "3.0 dB, at most 3.0 dB"));
}

PLIM_TEST(a_late_track_is_heard_but_gives_neither)
{
    g_autoptr(Studio) studio = studio_new(PLIM_COMPARE_URI, PLIM_TRACK_URI, "Record");
    PlimRig* const rig = studio->rig;
    plim_signal_sine(*studio->sent, 1000, -12, 0);
    studio->is_out_of_step = true;
    choose(studio, "Record");
    await(rig, says("Status", "Side chain is late. Measuring. The host runs") &&
                   says(LEVELS, "Highest peak −12.0 dBFS"));
    assert_true(says("Gain reduction", "Not measured. Side chain is late."));
    plim_user_click(rig, FIND);
    await(rig, says("Failure", "Nothing was changed. The chosen Track is late"));
    assert_int_equal(rig->write_count, 0);
}

/// Four tones, of which the second is `boost_db` over the rest. With `is_wide`, the right channel
/// is the inverse of the left.
static void make_chord(PlimAudio audio, double level_db, double boost_db, bool is_wide)
{
    static const double tones_hz[] = {100, 250, 1000, 4000};
    for (size_t frame = 0; frame < audio.frames; ++frame) {
        double sum = 0;
        for (size_t i = 0; i < G_N_ELEMENTS(tones_hz); ++i) {
            sum += plim_amplitude_of(level_db + (i == 1 ? boost_db : 0)) *
                   sin(2 * M_PI * tones_hz[i] * (double)frame / RATE_HZ);
        }
        for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
            audio.channels[channel][frame] = (float)(is_wide && channel ? -sum : sum);
        }
    }
}

/// Plays the loops as the host's timeline from its start, and stops.
static void roll(const Studio* studio, double length_s)
{
    PlimHost* const hosts[] = {studio->rig->host, studio->track};
    studio->rig->bed_frame = 0;
    for (uint32_t is_over = 0; is_over < 2; ++is_over) {
        foreach (PlimHost*, host, hosts) {
            plim_host_send_position(*host, 0, (int64_t)plim_frames(RATE_HZ, is_over * length_s),
                                    !is_over);
        }
        hurry(studio, is_over ? 1 : length_s);
    }
}

static bool differs(const char* words)
{
    return says("Difference from the reference", words);
}

PLIM_TEST(one_click_keeps_a_tracks_spectrum_and_the_project_keeps_that)
{
    g_autoptr(Studio) studio = studio_new(PLIM_MONITOR_URI, PLIM_TRACK_URI, "Record");
    PlimRig* const rig = studio->rig;
    plim_rig_automate(rig, "spectrum", 1);
    plim_rig_automate(rig, "transport", PLIM_FOLLOW_TIMELINE);
    plim_user_key(rig, "<Control>j");
    await(rig, says("Failure", "Choose a Track as the side chain first"));
    choose(studio, "Record");
    make_chord(*studio->sent, -20, 0, true);
    make_chord(*rig->bed, -30, 6, false);
    roll(studio, 2);
    plim_user_click(rig, KEEP);
    await(rig, says("Failure", "under 3 s of sound"));

    // 6 dB more in one of four tones is about 2 dB more loudness, and so leaves 4.
    roll(studio, LOOP_S);
    plim_user_click(rig, KEEP);
    await(rig, says("Done", "of the 0:08 of sound") && differs("4 dB more around 250 Hz"));
    assert_near(plim_user_value("Mix and reference"), plim_host_get(studio->track, "integrated"),
                0.05);
    assert_true(says("Mix and reference", "against – LU. True peak"));
    assert_true(says("Mix and reference", "against – dBTP. Record"));

    plim_rig_close(rig);
    hurry(studio, 0.1);
    g_autoptr(LilvState) project = plim_host_save(rig->host);
    g_autoptr(PlimRig) later = plim_rig_new_fresh(PLIM_MONITOR_URI);
    plim_host_restore(later->host, project);
    plim_rig_open(later, 1);
    await(later, differs("4 dB more around 250 Hz") && says(MENU, "Record"));
    assert_int_equal(later->sent_counts[PLIM_MESSAGE_VIEW], 0);

    // Saved again from there, it still does not pass for mono.
    plim_user_key(later, "h");
    plim_rig_close(later);
    plim_host_play_silence(later->host, 0.1);
    g_autoptr(GArray) saved = plim_host_save_properties(later->host);
    const char* const view = (const char*)plim_properties_find(saved, LV2_ATOM__String)->value;
    assert_int_not_equal(later->sent_counts[PLIM_MESSAGE_VIEW], 0);
    assert_contains(view, "\nsummed=");
}

// The record is the mix in mono, 10 dB louder, and has another tone after the selection.
PLIM_TEST(a_mono_tracks_selection_is_kept_as_heard_from_two_speakers)
{
    g_autoptr(Studio) studio = studio_new(PLIM_COMPARE_URI, PLIM_TRACK_MONO_URI, "Record");
    PlimRig* const rig = studio->rig;
    plim_rig_automate(rig, "spectrum", 1);
    plim_rig_automate(rig, "transport", PLIM_FOLLOW_TIMELINE);
    choose(studio, "Record");
    make_chord(*rig->bed, -30, 0, false);
    make_chord(plim_audio_span(studio->sent, 0, 5), -20, 0, false);
    make_chord(plim_audio_span(studio->sent, 5, LOOP_S), -20, 12, false);
    roll(studio, LOOP_S);
    gtk_widget_grab_focus(plim_user_await(rig, "Loudness history"));
    plim_user_key(rig, "Home");
    plim_user_key(rig, "<Shift>Right");
    plim_user_key(rig, "<Shift>Right");
    plim_user_pick(rig, MENU, "Keep its spectrum in the selection");
    await(rig, says("Mix and reference", "Record, 0:00.0 to 0:04") && differs("Within 1.5 dB"));
    assert_near(plim_user_value("Mix and reference"), plim_host_get(rig->host, "integrated") + 10,
                0.05);
}

PLIM_TEST(the_tracks_page_says_that_the_side_chain_is_not_counted)
{
    g_autoptr(Studio) studio = studio_new(PLIM_COMPARE_URI, PLIM_TRACK_URI, "Record");
    PlimRig* const rig = studio->rig;
    choose(studio, "Record");
    plim_user_click(rig, "Tracks");
    gtk_widget_grab_focus(plim_user_await(rig, "Track list"));
    plim_user_key(rig, "Down");
    await(rig, says("Track list", "Record, 1 of 1, left out, Side chain"));
    plim_user_pick(rig, MENU, PORTS);
    await(rig, says("Track list", "Record, 1 of 1, counted"));
}
