#include "ui/window/monitor/find.h"

#include "ui/views/common/side_chain.h"
#include "ui/window/widgets/banner.h"
#include "ui/window/widgets/buttons.h"

#define POLL_MS 100U

typedef struct {
    PlimModel* model;
    GtkWidget* banner;
    guint timer; ///< 0 unless a search is under way
    uint32_t request;
    int64_t started_us;
    int64_t shown_s;
} Search;

typedef struct {
    const PlimModel* model;
    GtkWidget* widget;
    const char* label;
} Button;

static void ask(const Search* search, uint32_t request)
{
    plim_model_send(search->model,
                    &(PlimMessage){.kind = PLIM_MESSAGE_FIND, .find_request = request});
}

bool plim_find_toggle(PlimModel* model)
{
    model->is_finding = model->variant->has_side_chain && !model->is_finding;
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
    return model->variant->has_side_chain;
}

static void show_progress(Search* search, int64_t elapsed_s)
{
    search->shown_s = elapsed_s;
    plim_banner_show(search->banner, PLIM_BANNER_PROGRESS,
                     plim_format("Finding the delay and make-up gain: %d s. Keep the music playing "
                                 "for about 5 s.",
                                 (int)elapsed_s)
                         .text);
}

static void stop_timer(Search* search)
{
    g_clear_handle_id(&search->timer, g_source_remove);
}

static void finish(Search* search, PlimBannerKind kind, const char* text)
{
    stop_timer(search);
    plim_find_toggle(search->model);
    plim_banner_show(search->banner, kind, text);
}

/// The finder's own advice is for a side chain that is wired.
static const char* advise(const PlimViewData* data, uint32_t state)
{
    switch (plim_view_has_chosen_track(data) ? state : PLIM_FIND_IDLE) {
    case PLIM_FIND_NO_SIDE_CHAIN:
        return "The chosen Track is silent. Choose one before the processor.";
    case PLIM_FIND_UNRELATED:
        return "The chosen Track does not carry the same music as the input. To hear a record "
               "against the mix, Find is not needed.";
    case PLIM_FIND_SIDE_CHAIN_LATE:
        return "The chosen Track comes later than the input. Put it before the processor, in the "
               "same strip as this plugin.";
    case PLIM_FIND_SIDE_CHAIN_CHANNEL_SILENT:
        return "One channel of the chosen Track is silent. Put it straight before the processor.";
    default:
        return plim_find_state_text(state);
    }
}

/// Why no search can succeed now, or an empty text.
static PlimText find_obstacle(const PlimViewData* data)
{
    if (data->is_idle || !data->settings.enabled) {
        return plim_format(data->is_idle ? "The host is not running the plugin."
                                         : "The plugin is disabled.");
    }
    if (data->side_chain_state == PLIM_SIDE_CHAIN_LATE) {
        return (PlimText){
            "The chosen Track is late, since the host runs it out of step. Choose one "
            "before the processor, in the same strip as this plugin."};
    }
    const PlimSideChainFault fault = plim_side_chain_fault(data);
    return plim_view_has_chosen_track(data) && fault.warns
               ? plim_format("%s. %s", fault.title, fault.detail)
               : (PlimText){""};
}

static void take_answer(Search* search, PlimFinding answer)
{
    const uint32_t state = answer.state;
    const PlimText delay = plim_format("Reference delay is set to %u sample%s", answer.delay_frames,
                                       answer.delay_frames == 1 ? "" : "s");
    if (plim_find_has_delay(state)) {
        plim_model_set_control(search->model, PLIM_PORT_SIDE_CHAIN_DELAY,
                               (float)answer.delay_frames);
    }
    if (plim_find_has_makeup(state)) {
        plim_model_set_control(search->model, PLIM_PORT_MAKEUP,
                               roundf(answer.makeup_db * 100) / 100);
        finish(search, PLIM_BANNER_DONE,
               plim_format("%s, and make-up gain to %s dB.", delay.text,
                           plim_format_signed(answer.makeup_db, 2).text)
                   .text);
        return;
    }
    g_autofree char* text =
        g_strdup_printf("%s. %s", plim_find_has_delay(state) ? delay.text : "Nothing was changed",
                        advise(&search->model->data, state));
    finish(search, PLIM_BANNER_FAILURE, text);
}

static gboolean on_timer(gpointer handle)
{
    Search* const search = handle;
    const PlimFinding answer = search->model->feed.latest.find;
    const int64_t elapsed_s = (g_get_monotonic_time() - search->started_us) / G_USEC_PER_SEC;
    const PlimText obstacle = find_obstacle(&search->model->data);
    if (!gtk_widget_get_visible(search->banner)) {
        plim_find_toggle(search->model);
    } else if (obstacle.text[0]) {
        ask(search, 0);
        finish(search, PLIM_BANNER_FAILURE,
               plim_format("Nothing was changed. %s", obstacle.text).text);
    } else if (answer.request == search->request && answer.state > PLIM_FIND_LISTENING) {
        take_answer(search, answer);
    } else if (elapsed_s != search->shown_s && plim_banner_is_busy(search->banner)) {
        show_progress(search, elapsed_s);
        // A host may drop a request, and one that is repeated does no harm.
        ask(search, search->request);
    }
    return G_SOURCE_CONTINUE;
}

static void follow(void* handle)
{
    Search* const search = handle;
    if (search->model->is_finding && !search->timer) {
        // A number that neither this window nor an earlier one has just used.
        search->request = MAX(MAX(search->request, search->model->feed.latest.find.request) + 1, 1);
        search->started_us = g_get_monotonic_time();
        search->timer = g_timeout_add(POLL_MS, on_timer, search);
        ask(search, search->request);
        show_progress(search, 0);
    } else if (!search->model->is_finding && search->timer) {
        stop_timer(search);
        ask(search, 0);
        if (plim_banner_is_busy(search->banner)) {
            gtk_widget_hide(search->banner);
        }
    }
}

void plim_find_attach(GtkWidget* banner, PlimModel* model)
{
    Search* const search = g_new(Search, 1);
    *search = (Search){.model = model, .banner = banner};
    g_object_set_data_full(G_OBJECT(banner), "plim-search", search, g_free);
    g_signal_connect_swapped(banner, "destroy", G_CALLBACK(stop_timer), search);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, follow, search);
}

static void label_button(void* handle)
{
    const Button* const button = handle;
    plim_button_set_label(button->widget, button->model->is_finding ? "Stop" : button->label);
    plim_button_light(button->widget, button->model->is_finding);
}

GtkWidget* plim_find_button_new(PlimModel* model, const char* label)
{
    const PlimButtonInfo info = {"Find the delay and make-up gain", label, PLIM_ICON_COUNT,
                                 "Listens to a few seconds of music, and sets the side chain's "
                                 "delay and the make-up gain (Ctrl+F)."};
    Button* const button = g_new(Button, 1);
    *button = (Button){model, plim_button_new(GTK_TYPE_BUTTON, model, &info), label};
    g_object_set_data_full(G_OBJECT(button->widget), "plim-find", button, g_free);
    g_signal_connect_swapped(button->widget, "clicked", G_CALLBACK(plim_find_toggle), model);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, label_button, button);
    return plim_widget_style(button->widget, "find");
}
