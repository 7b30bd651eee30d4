#include "tests/panel/session.h"

#include "ui/views/tracks/lanes.h"

#include <string.h>

/// A test that fails leaves its session behind, and the next would list its Tracks.
static PlimSession* last_session;

static void free_tone(gpointer tone)
{
    plim_audio_free(tone);
}

PlimSession* plim_session_new(PlimHostConfig config)
{
    g_clear_pointer(&last_session, plim_session_free);
    PlimSession* const session = last_session = g_new0(PlimSession, 1);
    config.block_frames = 1200;
    session->mixer = plim_mixer_new(config);
    session->tones = g_ptr_array_new_with_free_func(free_tone);
    plim_host_set(session->mixer->master, "transport", PLIM_FOLLOW_TIMELINE);
    plim_host_set(session->mixer->master, "spectrum", 1);
    return session;
}

void plim_session_free(PlimSession* session)
{
    last_session = NULL;
    g_clear_pointer(&session->rig, plim_rig_free);
    plim_mixer_free(session->mixer);
    g_ptr_array_unref(session->tones);
    g_free(session);
}

PlimStrip* plim_session_add(PlimSession* session, const char* name, double frequency_hz,
                            double level_dbfs, double from_s, double to_s)
{
    PlimAudio* const tone =
        plim_mixer_tone(session->mixer, 2, frequency_hz, level_dbfs, from_s, to_s);
    g_ptr_array_add(session->tones, tone);
    return plim_mixer_add(session->mixer, name, tone);
}

PlimSession* plim_session_new_song(void)
{
    PlimSession* const session = plim_session_new((PlimHostConfig){0});
    plim_session_add(session, "Voice", 1000, -30, 0, 8);
    // A beat of 10 Hz evens out in each 100 ms, so the two add as powers in the mix.
    plim_session_add(session, "Guitar", 1010, -20, 4, 8);
    plim_session_add(session, "Bass", 100, -40, 0, 8);
    plim_mixer_play(session->mixer, 0, 8);
    return session;
}

static void run_silence(void* mixer)
{
    plim_mixer_wait(mixer, 0.025);
}

PlimRig* plim_session_open(PlimSession* session, PlimHost* host)
{
    g_clear_pointer(&session->rig, plim_rig_free);
    session->rig = plim_rig_new_around(host, run_silence, session->mixer);
    plim_rig_open(session->rig, 1);
    await(session->rig, session->rig->received_counts[PLIM_MESSAGE_VIEW] > 0);
    return session->rig;
}

PlimRig* plim_session_open_page(PlimSession* session)
{
    PlimRig* const rig = plim_session_open(session, session->mixer->master);
    plim_user_click(rig, "Tracks");
    await(rig, (plim_user_find("About Tracks") && !plim_user_hears("About Tracks", "Waiting")) ||
                   (plim_user_find(OVERLAP) && !plim_user_hears(SUMMARY, "Updating")));
    return rig;
}

bool plim_session_says(const char* name, const char* words)
{
    return plim_user_find(name) && plim_user_hears(name, words);
}

double plim_session_number(const char* name, const char* words)
{
    GtkWidget* const widget = plim_user_find(name);
    g_autoptr(GString) text =
        g_string_new(widget ? atk_object_get_description(gtk_widget_get_accessible(widget)) : "");
    g_string_replace(text, "−", "-", 0);
    const char* const at = strstr(text->str, words);
    return at && !strstr(text->str, "Not up to date") ? g_ascii_strtod(at + strlen(words), NULL)
                                                      : (double)NAN;
}

static PlimRect find_rect(GtkWidget* widget)
{
    return (PlimRect){0, 0, gtk_widget_get_allocated_width(widget),
                      gtk_widget_get_allocated_height(widget)};
}

void plim_session_click(PlimRig* rig, int32_t line, uint32_t line_count, PlimTrackColumn column,
                        unsigned button)
{
    GtkWidget* const list = plim_user_await(rig, LIST);
    const PlimRect cell = plim_track_cell(find_rect(list), column);
    const double line_height = (cell.height - PLIM_TRACK_GRID_MARGINS) / line_count;
    plim_user_click_at(rig, list, cell.x + cell.width / 2,
                       line < 0 ? 8 : PLIM_TRACK_HEADING_HEIGHT + (line + 0.5) * line_height,
                       button);
}

void plim_session_drag(PlimRig* rig, double from, double to)
{
    GtkWidget* const lanes = plim_user_await(rig, "Lanes");
    const PlimRect field = plim_lanes_field(find_rect(lanes));
    plim_user_point(rig, lanes, field.x + from * field.width, 40);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, true);
    plim_user_point(rig, lanes, field.x + to * field.width, 40);
    plim_user_press(rig, GDK_BUTTON_PRIMARY, false);
}
