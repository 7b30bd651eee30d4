// plimsoll-play: runs a file, a folder of stems or a demo through the plugins in real time with the
// window open, and prints the readings. It makes no sound, and so needs no sound card.
#include "tests/host/events.h"
#include "tests/player/playback.h"
#include "tests/player/summary.h"
#include "tests/player/window.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>

static const gulong turn_us = 1000000 / 60;

/// After a longer hold-up than this, as when the player was suspended, it does not catch up.
static const double longest_turn_s = 0.5;

static struct {
    char* bundle;
    char* plugin;
    char** settings;
    char** files;
    double scale;
    double skip_s;
    int track_count;
    gboolean no_window;
    gboolean exit_at_end;
} options;

static const GOptionEntry entries[] = {
    {"plugin", 'p', 0, G_OPTION_ARG_STRING, &options.plugin,
     "mono, stereo, compare, monitor, surround51 or surround71 (default: by the file's channels)",
     "NAME"},
    {"set", 's', 0, G_OPTION_ARG_STRING_ARRAY, &options.settings, "Set a control; may be repeated",
     "SYMBOL=VALUE"},
    {"skip", 0, 0, G_OPTION_ARG_DOUBLE, &options.skip_s,
     "Measure this much at full speed before the window opens", "SECONDS"},
    {"scale", 0, 0, G_OPTION_ARG_DOUBLE, &options.scale,
     "The window's scale, from 1 to 3 (default: the desktop's)", "FACTOR"},
    {"tracks", 0, 0, G_OPTION_ARG_INT, &options.track_count,
     "Run this many Tracks on the stems or the demo's parts, and open on their page", "COUNT"},
    {"exit", 0, 0, G_OPTION_ARG_NONE, &options.exit_at_end, "Close the window at the end", NULL},
    {"no-window", 0, 0, G_OPTION_ARG_NONE, &options.no_window, "Only print the readings", NULL},
    {"bundle", 0, 0, G_OPTION_ARG_FILENAME, &options.bundle,
     "The bundle (default: $PLIMSOLL_BUNDLE)", "FOLDER"},
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.files, NULL, "[FILE|FOLDER]"},
    {0},
};

static volatile sig_atomic_t interrupted;

static void interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

static bool parse_options(int argc, char** argv, const PlimVariant** variant, GError** error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(
        context, "Plays FILE, the stems in FOLDER, or a demo, through Plimsoll with its window "
                 "open, and prints the readings. It makes no sound.");
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, error)) {
        return false;
    }
    g_autofree char* uri = g_strconcat("urn:plimsoll:", options.plugin, NULL);
    *variant = plim_variant_find(uri);
    if (options.plugin && (!*variant || (*variant)->is_track)) {
        g_set_error(error, PLIM_HOST_ERROR, 0,
                    *variant ? "%s measures a stem: give a folder of them"
                             : "There is no plugin called %s",
                    options.plugin);
    } else if (options.files && options.files[1]) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "Give one file or folder at most");
    } else if (!(options.skip_s >= 0.0 && options.skip_s <= 86400.0)) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "--skip takes from 0 to 86400 seconds");
    } else if (options.track_count < 0 || options.track_count > (int)PLIM_KNOWN_TRACKS) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "--tracks takes up to %u", PLIM_KNOWN_TRACKS);
    }
    return !*error;
}

static bool set_controls(PlimHost* host, const PlimFeed* feed, GError** error)
{
    // Either way the measurement stops where the file does. The Tracks' time is the timeline's.
    plim_host_set(host, "transport", feed->reader ? PLIM_FOLLOW_ROLLING : PLIM_FOLLOW_TIMELINE);
    plim_host_set(host, "spectrum", !feed->reader);
    if (!feed->reader && (!feed->is_demo || options.track_count > 0)) {
        // As a project that was saved on the Tracks page.
        plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_VIEW,
                                                    .view.text = "plimsoll-view 1\npage=2\n"});
    }
    if (feed->is_demo) {
        plim_host_set(host, "target", PLIM_DEMO_TARGET_LUFS);
        plim_host_set(host, "tolerance", PLIM_DEMO_TOLERANCE_LU);
    }
    for (char** setting = options.settings; setting && *setting; ++setting) {
        if (!plim_host_apply_setting(host, *setting, error)) {
            return false;
        }
    }
    return true;
}

/// Returns null, and says why, when there is to be no window.
static PlimPlayerWindow* open_window(PlimHost* host, const char* title)
{
    const char* const display = g_getenv("DISPLAY");
    if (options.no_window) {
        return NULL;
    }
    if (!display || !*display) {
        fputs("There is no display, so here are the readings alone.\n", stderr);
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    const PlimWindowConfig config = {.scale = (float)options.scale, .title = title};
    PlimPlayerWindow* const window = plim_window_open(host, &config, &error);
    if (!window) {
        fprintf(stderr, "%s, so here are the readings alone.\n", error->message);
    }
    return window;
}

/// Keeps the host's frame in step with the clock, until `end_frame` or the window is closed.
static void play_live(PlimPlayback* playback, PlimPlayerWindow* window, uint64_t end_frame)
{
    PlimHost* const host = playback->host;
    const bool had_ended = playback->has_ended;
    double due_frame = (double)plim_host_frame(host);
    gint64 last_us = g_get_monotonic_time();
    while (!interrupted && playback->has_ended == had_ended && plim_host_frame(host) < end_frame &&
           plim_window_idle(window)) {
        g_usleep(turn_us);
        const gint64 now_us = g_get_monotonic_time();
        const double turn_s = fmin((double)(now_us - last_us) / 1e6, longest_turn_s);
        last_us = now_us;
        due_frame += turn_s * plim_host_rate(host);
        if (had_ended) {
            plim_playback_run_silence(playback, turn_s);
        } else {
            plim_playback_run_to(playback, MIN((uint64_t)due_frame, end_frame));
        }
    }
}

static void play(PlimPlayback* playback, const char* name)
{
    PlimHost* const host = playback->host;
    const PlimFeed* const feed = playback->feed;
    plim_playback_run_to(playback, plim_frames(plim_host_rate(host), options.skip_s));

    g_autofree char* title = g_strdup_printf("%s: %s", feed->variant->name, name);
    g_autoptr(PlimPlayerWindow) window = open_window(host, title);
    const bool stays_open = window && !options.exit_at_end;
    const uint64_t end_frame = !feed->is_demo || stays_open ? UINT64_MAX : PLIM_DEMO_FRAMES;
    if (!window) {
        plim_playback_run_to(playback, end_frame);
    } else {
        signal(SIGINT, interrupt);
        signal(SIGTERM, interrupt);
        fputs("Playing, without sound. Close the window or press Ctrl+C to stop.\n", stderr);
        if (!playback->has_ended) {
            play_live(playback, window, end_frame);
        }
    }
    plim_playback_stop(playback);
    puts(title);
    plim_totals_print(host, feed->variant);
    if (stays_open) {
        play_live(playback, window, UINT64_MAX);
    }
}

static bool finish_reader(PlimReader* reader, const char* path, GError** error)
{
    g_autofree char* name = g_filename_display_name(path);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    if (!plim_reader_finish(reader, warnings, error)) {
        g_prefix_error(error, "%s: ", name);
        return false;
    }
    for (guint i = 0; i < warnings->len; ++i) {
        fprintf(stderr, "Warning: %s: %s\n", name, (const char*)warnings->pdata[i]);
    }
    return true;
}

/// Only what was read to its end can be checked.
static bool check_reading(const PlimFeed* feed, const char* path, GError** error)
{
    for (guint i = 0; i < feed->stems->len; ++i) {
        const PlimStem* const stem = feed->stems->pdata[i];
        if (stem->has_ended && !finish_reader(stem->reader, stem->path, error)) {
            return false;
        }
    }
    return !feed->reader || feed->frames > 0 || finish_reader(feed->reader, path, error);
}

static bool run(int argc, char** argv, GError** error)
{
    const PlimVariant* variant = NULL;
    if (!parse_options(argc, argv, &variant, error)) {
        return false;
    }
    const char* const path = options.files ? options.files[0] : NULL;
    g_autofree char* name = g_filename_display_name(path ? path : "demo");
    g_autoptr(PlimFeed) feed = plim_feed_open(path, variant, error);
    if (!feed) {
        g_prefix_error(error, "%s: ", name);
        return false;
    }
    const PlimHostConfig config = {
        .bundle = options.bundle, .uri = feed->variant->uri, .rate_hz = feed->block->rate_hz};
    g_autoptr(PlimHost) host = plim_host_new(&config, error);
    if (!host || !set_controls(host, feed, error)) {
        return false;
    }
    const uint32_t track_count =
        options.track_count > 0 ? (uint32_t)options.track_count : feed->stems->len;
    g_autoptr(PlimPlayback) playback = plim_playback_start(host, feed, track_count, error);
    if (!playback) {
        return false;
    }
    play(playback, name);
    return check_reading(feed, path, error);
}

int main(int argc, char** argv)
{
    g_autoptr(GError) error = NULL;
    if (!run(argc, argv, &error)) {
        fprintf(stderr, "plimsoll-play: %s\n", error->message);
        return 2;
    }
    return 0;
}
