#include "ui/window/watch.h"

#define REPEAT_MS 1000U

/// With no update after this many requests, the host is taken not to be running the plugin.
#define IDLE_COUNT 3U

static void ask(PlimWatch* watch)
{
    watch->update_count = 0;
    watch->needs = plim_board_needs(watch->board);
    const uint32_t flags = (watch->needs_greeting ? PLIM_WATCH_GREET : 0U) | watch->needs;
    plim_model_send(watch->model, &(PlimMessage){.kind = PLIM_MESSAGE_WATCH, .watch_flags = flags});
}

static gboolean on_timer(gpointer handle)
{
    PlimWatch* const watch = handle;
    if (++watch->missed_count >= IDLE_COUNT) {
        watch->model->data.is_idle = true;
    }
    plim_board_note(watch->board, (PlimMirrorChange){0});
    ask(watch);
    return G_SOURCE_CONTINUE;
}

void plim_watch_start(PlimWatch* watch)
{
    if (!watch->timer) {
        watch->timer = g_timeout_add(REPEAT_MS, on_timer, watch);
        watch->missed_count = 0;
        plim_watch_greet(watch);
    }
}

void plim_watch_stop(PlimWatch* watch)
{
    if (watch->timer) {
        g_clear_handle_id(&watch->timer, g_source_remove);
        plim_model_send(watch->model, &(PlimMessage){.kind = PLIM_MESSAGE_UNWATCH});
    }
}

void plim_watch_greet(PlimWatch* watch)
{
    watch->needs_greeting = true;
    if (watch->timer) {
        ask(watch);
    }
}

/// Waits for the greeting, which may bring the other page. The user can turn it off again.
static void turn_spectrum_on(PlimWatch* watch)
{
    const bool shows = plim_board_needs(watch->board) & PLIM_WATCH_SPECTRUM;
    if (shows && !watch->has_shown_spectrum && !watch->model->data.settings.spectrum) {
        plim_model_set_control(watch->model, PLIM_PORT_SPECTRUM, 1);
    }
    watch->has_shown_spectrum = shows;
}

void plim_watch_hear(PlimWatch* watch, const PlimMessage* message)
{
    if (message->kind == PLIM_MESSAGE_VIEW) {
        watch->needs_greeting = false;
    } else if (message->kind == PLIM_MESSAGE_UPDATE) {
        watch->missed_count = 0;
        ++watch->update_count;
        watch->model->data.is_idle = false;
    }
    if (watch->timer && !watch->needs_greeting) {
        turn_spectrum_on(watch);
    }
    // The plugin's patience runs by its audio, which in an export is faster than the clock.
    if (watch->timer && (watch->update_count >= 2 * PLIM_UPDATES_PER_S ||
                         watch->needs != plim_board_needs(watch->board))) {
        ask(watch);
    }
    PlimMessage request;
    if (watch->timer && plim_mirror_next_request(watch->model->feed.mirror,
                                                 g_get_monotonic_time() / 1000, &request)) {
        plim_model_send(watch->model, &request);
    }
}
