#include "ui/window/subscription.h"

#define REPEAT_MS 1000U

/// With no update after this many requests, the host is taken not to be running the plugin.
#define IDLE_COUNT 3U

static void send_request(PlimSubscription* subscription)
{
    subscription->update_count = 0;
    subscription->flags = plim_board_watch_flags(subscription->board);
    const uint32_t sent = (subscription->awaits_view ? PLIM_WATCH_GREET : 0U) | subscription->flags;
    plim_model_send(subscription->model,
                    &(PlimMessage){.kind = PLIM_MESSAGE_WATCH, .watch_flags = sent});
    plim_tracks_state_query(subscription->tracks);
}

static gboolean on_timer(gpointer handle)
{
    PlimSubscription* const subscription = handle;
    if (++subscription->missed_count >= IDLE_COUNT) {
        subscription->model->data.is_idle = true;
    }
    plim_board_apply_change(subscription->board, (PlimMirrorChange){0});
    send_request(subscription);
    return G_SOURCE_CONTINUE;
}

void plim_subscription_start(PlimSubscription* subscription)
{
    if (!subscription->timer) {
        subscription->timer = g_timeout_add(REPEAT_MS, on_timer, subscription);
        subscription->missed_count = 0;
        plim_tracks_state_resume(subscription->tracks);
        plim_subscription_resynchronise(subscription);
    }
}

void plim_subscription_stop(PlimSubscription* subscription)
{
    if (subscription->timer) {
        g_clear_handle_id(&subscription->timer, g_source_remove);
        plim_model_send(subscription->model, &(PlimMessage){.kind = PLIM_MESSAGE_UNWATCH});
    }
}

void plim_subscription_resynchronise(PlimSubscription* subscription)
{
    subscription->awaits_view = true;
    if (subscription->timer) {
        send_request(subscription);
    }
}

/// Waits for the greeting, which may bring the other page. The user can turn it off again.
static void turn_spectrum_on(PlimSubscription* subscription)
{
    const bool shows = plim_board_watch_flags(subscription->board) & PLIM_WATCH_SPECTRUM;
    if (shows && !subscription->has_shown_spectrum &&
        !subscription->model->data.settings.spectrum) {
        plim_model_set_control(subscription->model, PLIM_PORT_SPECTRUM, 1);
    }
    subscription->has_shown_spectrum = shows;
}

void plim_subscription_receive(PlimSubscription* subscription, const PlimMessage* message)
{
    if (message->kind == PLIM_MESSAGE_VIEW) {
        subscription->awaits_view = false;
    } else if (message->kind == PLIM_MESSAGE_UPDATE) {
        subscription->missed_count = 0;
        ++subscription->update_count;
        subscription->model->data.is_idle = false;
    }
    if (subscription->timer && !subscription->awaits_view) {
        turn_spectrum_on(subscription);
    }
    // The plugin's patience runs by its audio, which in an export is faster than the clock.
    if (subscription->timer &&
        (subscription->update_count >= 2 * PLIM_UPDATES_PER_S ||
         subscription->flags != plim_board_watch_flags(subscription->board))) {
        send_request(subscription);
    }
    if (subscription->timer && plim_tracks_state_has_new_request(subscription->tracks)) {
        plim_tracks_state_query(subscription->tracks);
    }
    PlimMessage request;
    if (subscription->timer && plim_mirror_next_request(subscription->model->feed.mirror,
                                                        g_get_monotonic_time() / 1000, &request)) {
        plim_model_send(subscription->model, &request);
    }
}
