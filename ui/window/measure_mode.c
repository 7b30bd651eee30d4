#include "ui/window/measure_mode.h"

#include "ui/window/widgets/banner.h"

/// The window learns of a start a little late. This much of the pass may be dropped unasked.
static const double most_dropped_s = 1;

struct PlimMeasureMode {
    PlimModel* model;
    GtkWidget* banner;
    guint idle;            ///< 0 unless a decision is due
    bool has_view;         ///< The plugin has sent its view text
    bool is_offering;      ///< The banner shows its button
    bool is_accepted;      ///< The change under way needs no question
    bool sounded_stopped;  ///< The measurement holds sound from before the host rolled
    double silent_until_s; ///< The time measured when it was last seen to hold no sound
    bool awaits_timeline;  ///< Timeline was chosen unasked, and the plugin has yet to enter it
    double chosen_at_s;    ///< The playhead at that choice
};

static bool holds_sound(const PlimReadings* readings)
{
    return readings->integrated_lufs > PLIM_FLOOR_DB;
}

static void offer(PlimMeasureMode* mode, const char* text)
{
    plim_banner_show(mode->banner, PLIM_BANNER_OFFER, text);
    mode->is_offering = true;
}

static void on_banner_hidden(PlimMeasureMode* mode)
{
    if (mode->is_offering) {
        mode->is_offering = false;
        plim_model_set_choice(mode->model, PLIM_CHOICE_TIMELINE_PENDING, 0);
    }
}

static bool filter_control(void* handle, PlimPortId id, float value)
{
    PlimMeasureMode* const mode = handle;
    const PlimModel* const model = mode->model;
    if (id != PLIM_PORT_TRANSPORT || value == model->controls.values[id]) {
        return true;
    }
    const PlimReadings* const readings = &model->feed.latest;
    const bool is_timeline = readings->status & PLIM_STATUS_TIMELINE;
    // While no readings come, the plugin may hold anything.
    const bool may_hold_sound = model->data.is_idle || (!is_timeline && holds_sound(readings));
    if (value == PLIM_FOLLOW_TIMELINE && may_hold_sound && !mode->is_accepted) {
        offer(mode, "Changing to Timeline drops what has been measured so far.");
        return false;
    }
    gtk_widget_hide(mode->banner);
    if (value != PLIM_FOLLOW_TIMELINE && is_timeline && holds_sound(readings)) {
        plim_banner_show(mode->banner, PLIM_BANNER_DONE,
                         "The timeline is kept. Set Measure to Timeline to see it again.");
    }
    return true;
}

static void enter_timeline(PlimMeasureMode* mode)
{
    mode->is_accepted = true;
    plim_model_set_control(mode->model, PLIM_PORT_TRANSPORT, PLIM_FOLLOW_TIMELINE);
    mode->is_accepted = false;
    plim_model_set_choice(mode->model, PLIM_CHOICE_TIMELINE_PENDING, 0);
}

static bool should_decide(const PlimMeasureMode* mode)
{
    const uint32_t playing = PLIM_STATUS_MEASURING | PLIM_STATUS_ROLLING | PLIM_STATUS_HAS_POSITION;
    const uint32_t status = mode->model->feed.latest.status;
    return plim_model_choice(mode->model, PLIM_CHOICE_TIMELINE_PENDING) && !mode->is_offering &&
           (status & (playing | PLIM_STATUS_OFF_SPEED)) == playing;
}

/// Runs once the messages that were waiting have been read, so that it judges the latest readings.
static gboolean decide(gpointer handle)
{
    PlimMeasureMode* const mode = handle;
    const PlimReadings* const readings = &mode->model->feed.latest;
    mode->idle = 0;
    if (!should_decide(mode)) {
        return G_SOURCE_REMOVE;
    }
    if (mode->sounded_stopped || readings->duration_s - mode->silent_until_s > most_dropped_s) {
        offer(mode, "With Measure set to Timeline, a replay replaces that passage, so a fix shows. "
                    "Changing to it drops what has been measured so far.");
        return G_SOURCE_REMOVE;
    }
    mode->awaits_timeline = true;
    mode->chosen_at_s = readings->position_s;
    enter_timeline(mode);
    plim_banner_show(mode->banner, PLIM_BANNER_DONE,
                     "Measure is now Timeline: a replay replaces that passage, so a fix shows. For "
                     "live input, choose Always.");
    return G_SOURCE_REMOVE;
}

/// An export runs far ahead while the change is on its way, and that part is measured nowhere.
static void report_missed_time(PlimMeasureMode* mode)
{
    const PlimModel* const model = mode->model;
    const PlimSpan stored = model->feed.history.span;
    const double first_s = plim_span_is_empty(stored) ? model->feed.latest.position_s
                                                      : (double)stored.first / PLIM_SLOTS_PER_S;
    mode->awaits_timeline = false;
    if (first_s - mode->chosen_at_s > most_dropped_s) {
        plim_banner_show(
            mode->banner, PLIM_BANNER_FAILURE,
            plim_format("Measure is now Timeline, but the host was faster. Play or export again "
                        "to measure what comes before %s.",
                        plim_format_time(first_s, true).text)
                .text);
    }
}

static void take_readings(PlimMeasureMode* mode, const PlimReadings* readings)
{
    PlimModel* const model = mode->model;
    if (!holds_sound(readings)) {
        mode->silent_until_s = readings->duration_s;
        mode->sounded_stopped = false;
    } else if (!(readings->status & PLIM_STATUS_ROLLING)) {
        mode->sounded_stopped = true;
    }
    if (model->data.settings.follow != PLIM_FOLLOW_NONE) {
        plim_model_set_choice(model, PLIM_CHOICE_TIMELINE_PENDING, 0);
    }
    if (mode->is_offering && model->data.settings.follow == PLIM_FOLLOW_TIMELINE) {
        gtk_widget_hide(mode->banner);
    }
    if (mode->awaits_timeline && (readings->status & PLIM_STATUS_TIMELINE)) {
        report_missed_time(mode);
    }
    if (!mode->idle && should_decide(mode)) {
        mode->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, decide, mode, NULL);
    }
}

/// A project's instance has a view text, or else has had its spectrum turned on by a window.
static bool is_new_instance(const PlimModel* model, const PlimViewText* view)
{
    return !view->text[0] && !model->data.settings.spectrum &&
           model->data.settings.follow == PLIM_FOLLOW_NONE;
}

void plim_measure_mode_receive(PlimMeasureMode* mode, const PlimMessage* message)
{
    if (message->kind == PLIM_MESSAGE_UPDATE) {
        take_readings(mode, &mode->model->feed.latest);
    } else if (message->kind == PLIM_MESSAGE_VIEW && !mode->has_view) {
        mode->has_view = true;
        if (is_new_instance(mode->model, &message->view)) {
            plim_model_set_choice(mode->model, PLIM_CHOICE_TIMELINE_PENDING, 1);
        }
    }
}

PlimMeasureMode* plim_measure_mode_new(PlimModel* model, GtkWidget* banner)
{
    PlimMeasureMode* const mode = g_new(PlimMeasureMode, 1);
    *mode = (PlimMeasureMode){.model = model, .banner = banner};
    model->filter = filter_control;
    model->filter_handle = mode;
    g_signal_connect_swapped(plim_banner_add_button(banner, model, "Use Timeline"), "clicked",
                             G_CALLBACK(enter_timeline), mode);
    g_signal_connect_swapped(banner, "hide", G_CALLBACK(on_banner_hidden), mode);
    return mode;
}

void plim_measure_mode_free(PlimMeasureMode* mode)
{
    mode->model->filter = NULL;
    g_signal_handlers_disconnect_by_data(mode->banner, mode);
    g_clear_handle_id(&mode->idle, g_source_remove);
    g_free(mode);
}
