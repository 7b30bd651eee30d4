#include "ui/window/panel.h"

#include "ui/window/keys.h"
#include "ui/window/measure_mode.h"
#include "ui/window/menus/drawer.h"
#include "ui/window/menus/toolbar.h"
#include "ui/window/mix/side_chain_keeper.h"
#include "ui/window/model/saved_view.h"
#include "ui/window/monitor/find.h"
#include "ui/window/monitor/monitor_row.h"
#include "ui/window/subscription.h"
#include "ui/window/widgets/banner.h"
#include "ui/window/widgets/frame.h"
#include "ui/window/widgets/style.h"

/// The host and the window manager may answer a request for a size in several steps.
#define ANSWER_US 1000000

struct PlimPanel {
    PlimModel model;
    PlimTracksState tracks;
    PlimSavedView saved;
    PlimSubscription subscription;
    PlimKeys keys;
    PlimBoard* board;
    PlimExporter* exporter;
    PlimMeasureMode* measure_mode;
    GtkCssProvider* style;
    GtkWidget* root;
    GtkWidget* drawer;
    GtkWidget* monitor_row; ///< Null in the other plugins
    GtkWidget* window;      ///< The one whose keys are handled, or null
    double host_scale;
    PlimSize size;       ///< As last laid out
    PlimSize asked;      ///< As last asked for, until the user resizes the window
    int64_t answered_us; ///< When the size first changed after that, or 0
};

static bool are_equal(PlimSize a, PlimSize b)
{
    return a.width_px == b.width_px && a.height_px == b.height_px;
}

static int32_t fit_length(const PlimPanel* panel, PlimChoiceId id, int32_t usual, int32_t least,
                          int32_t screen_px)
{
    const int32_t saved = plim_model_choice(&panel->model, id);
    const int32_t wanted_px = plim_model_px(&panel->model, saved > 0 ? saved : usual);
    return MAX(MIN(wanted_px, screen_px), plim_model_px(&panel->model, least));
}

/// Asks for the chosen size at the present scale, but no more than the screen has: a project may
/// come from a larger one.
static void ask_for_size(PlimPanel* panel)
{
    const PlimModel* const model = &panel->model;
    const PlimSize usual = plim_window_default_size(model->variant);
    const PlimSize least = plim_window_minimum_size(model->variant);
    GdkWindow* const screen = gdk_get_default_root_window();
    panel->asked = (PlimSize){
        fit_length(panel, PLIM_CHOICE_WIDTH, usual.width_px, least.width_px,
                   gdk_window_get_width(screen)),
        fit_length(panel, PLIM_CHOICE_HEIGHT, usual.height_px, least.height_px,
                   gdk_window_get_height(screen)),
    };
    panel->answered_us = are_equal(panel->asked, panel->size) ? g_get_monotonic_time() : 0;
    model->host.resize(
        model->host.handle, panel->asked,
        (PlimSize){plim_model_px(model, least.width_px), plim_model_px(model, least.height_px)});
}

static void on_settings_changed(void* handle)
{
    PlimPanel* const panel = handle;
    const int32_t zoom = plim_model_choice(&panel->model, PLIM_CHOICE_ZOOM);
    const double scale = zoom > 0 ? zoom / 100.0 : panel->host_scale;
    if (scale != panel->model.look.scale) {
        panel->model.look.scale = scale;
        plim_style_load(panel->style, &panel->model.look);
        gtk_widget_queue_resize(panel->root);
        ask_for_size(panel);
    }
    plim_saved_view_schedule(&panel->saved);
}

/// Whether a new size is the one that the panel asked for, or that cut down to fit the screen.
static bool is_answer(PlimPanel* panel, PlimSize size)
{
    const int64_t now_us = g_get_monotonic_time();
    if (panel->answered_us == 0) {
        panel->answered_us = now_us;
    }
    const bool is_cut =
        size.width_px <= panel->asked.width_px && size.height_px <= panel->asked.height_px;
    return are_equal(size, panel->asked) || (is_cut && now_us - panel->answered_us < ANSWER_US);
}

/// Keeps the sizes that the user chooses.
static void record_size(PlimPanel* panel, PlimSize size, PlimRect rect)
{
    if (are_equal(size, panel->size)) {
        return;
    }
    panel->size = size;
    if (!is_answer(panel, size)) {
        panel->asked = (PlimSize){0, 0};
        panel->model.data.choices.values[PLIM_CHOICE_WIDTH] = (int32_t)lround(rect.width);
        panel->model.data.choices.values[PLIM_CHOICE_HEIGHT] = (int32_t)lround(rect.height);
        plim_saved_view_schedule(&panel->saved);
    }
}

static void lay_out(void* handle, int width_px, int height_px)
{
    PlimPanel* const panel = handle;
    const PlimLook* const look = &panel->model.look;
    PlimRect rect = {0, 0, width_px / look->scale, height_px / look->scale};
    record_size(panel, (PlimSize){width_px, height_px}, rect);
    plim_frame_place(panel->keys.toolbar,
                     plim_look_snap(look, plim_rect_cut_top(&rect, PLIM_TOOLBAR_HEIGHT)));
    if (panel->monitor_row) {
        const PlimRect row = plim_rect_cut_top(&rect, plim_monitor_row_height(rect.width));
        plim_frame_place(panel->monitor_row, plim_look_snap(look, row));
    }

    int banner_px = 0;
    gtk_widget_get_preferred_height_for_width(panel->keys.banners, width_px, NULL, &banner_px);
    plim_frame_place(panel->keys.banners,
                     plim_look_snap(look, plim_rect_cut_top(&rect, banner_px / look->scale)));

    // The drawer takes all of a window in which it would leave no room for the bars.
    const int32_t least_width = plim_window_minimum_size(panel->model.variant).width_px;
    double drawer_width = 0;
    if (gtk_toggle_button_get_active(plim_toolbar_settings_button(panel->keys.toolbar))) {
        drawer_width =
            rect.width >= PLIM_DRAWER_WIDTH + least_width ? PLIM_DRAWER_WIDTH : rect.width;
        plim_drawer_fit(panel->drawer, drawer_width);
    }
    plim_frame_place(panel->drawer, plim_look_snap(look, plim_rect_cut_right(&rect, drawer_width)));
    plim_frame_place(plim_board_widget(panel->board), plim_look_snap(look, rect));
}

/// Shortcuts have to work with no widget in focus, so they are taken from the window itself.
static void adopt_window(PlimPanel* panel)
{
    GtkWidget* const top = gtk_widget_get_toplevel(panel->root);
    if (panel->window) {
        g_signal_handlers_disconnect_by_data(panel->window, &panel->keys);
    }
    panel->window = GTK_IS_WINDOW(top) ? top : NULL;
    if (panel->window) {
        g_signal_connect(top, "key-press-event", G_CALLBACK(plim_keys_handle), &panel->keys);
    }
}

static void build_widgets(PlimPanel* panel)
{
    PlimModel* const model = &panel->model;
    GtkWidget* const root = g_object_ref_sink(plim_frame_new("plimsoll", lay_out, panel));
    GtkWidget* const banners = plim_banner_stack_new();
    panel->root = root;
    plim_find_attach(plim_banner_new(banners, model), model);
    panel->measure_mode = plim_measure_mode_new(model, plim_banner_new(banners, model));
    panel->exporter = plim_exporter_new(model, plim_banner_new(banners, model));
    panel->keys = (PlimKeys){
        model,   plim_toolbar_new(model, panel->exporter, plim_banner_new(banners, model)),
        banners, plim_reference_loader_new(model, banners),
        NULL,    NULL};
    plim_side_chain_keeper_attach(plim_banner_new(banners, model), model, panel->keys.loader);
    panel->keys.board = panel->board = plim_board_new(model, panel->keys.loader);
    panel->keys.tracks =
        plim_tracks_page_new(&panel->tracks, panel->board, plim_banner_new(banners, model));
    plim_frame_add(root, panel->keys.toolbar);
    if (model->variant->is_monitor) {
        panel->monitor_row = plim_frame_add(root, plim_monitor_row_new(model));
    }
    plim_frame_add(root, banners);
    plim_frame_add(root, plim_board_widget(panel->board));
    panel->drawer =
        plim_frame_add(root, plim_drawer_new(model, panel->exporter, panel->keys.loader));
    if (!model->variant->is_track) {
        plim_reference_loader_accept_drops(panel->keys.loader, root);
    }
    atk_object_set_name(gtk_widget_get_accessible(root), model->variant->name);
    g_signal_connect_swapped(plim_toolbar_settings_button(panel->keys.toolbar), "toggled",
                             G_CALLBACK(gtk_widget_queue_resize), root);
    g_signal_connect_swapped(root, "hierarchy-changed", G_CALLBACK(adopt_window), panel);
}

PlimPanel* plim_panel_new(const PlimVariant* variant, double scale, const PlimPanelHost* host)
{
    PlimPanel* const panel = g_new0(PlimPanel, 1);
    PlimModel* const model = &panel->model;
    panel->host_scale = plim_clamp(scale, 1, 3);
    plim_model_init(model, variant, panel->host_scale, host);
    plim_saved_view_init(&panel->saved, model);
    // First, so that the other observers find the scale that goes with the zoom.
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, on_settings_changed, panel);
    plim_tracks_state_init(&panel->tracks, model);
    panel->style = plim_style_install();
    plim_style_load(panel->style, &model->look);
    build_widgets(panel);
    panel->subscription =
        (PlimSubscription){.model = model, .board = panel->board, .tracks = &panel->tracks};
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
    return panel;
}

void plim_panel_free(PlimPanel* panel)
{
    plim_panel_set_visible(panel, false);
    plim_measure_mode_free(panel->measure_mode);
    plim_exporter_free(panel->exporter);
    plim_reference_loader_free(panel->keys.loader);
    // Widgets that lose the focus as they go must not write to the model.
    panel->model.is_notifying = true;
    g_array_set_size(panel->model.observers, 0);
    gtk_widget_destroy(panel->root);
    g_object_unref(panel->root);
    plim_tracks_page_free(panel->keys.tracks);
    plim_board_free(panel->board);
    plim_tracks_state_release(&panel->tracks);
    plim_style_remove(panel->style);
    plim_model_release(&panel->model);
    g_free(panel);
}

GtkWidget* plim_panel_widget(PlimPanel* panel)
{
    return panel->root;
}

void plim_panel_set_visible(PlimPanel* panel, bool visible)
{
    plim_board_set_awake(panel->board, visible);
    if (visible) {
        plim_subscription_start(&panel->subscription);
    } else {
        plim_saved_view_flush(&panel->saved);
        plim_subscription_stop(&panel->subscription);
        // It will not see what is played from now on.
        panel->model.feed.recent = (PlimRecent){0};
    }
}

void plim_panel_set_port(PlimPanel* panel, uint32_t index, float value)
{
    const PlimPortList* const ports = &panel->model.ports;
    if (index < ports->count &&
        plim_port_table[ports->ports[index].id].kind == PLIM_KIND_CONTROL_IN) {
        plim_model_take_control(&panel->model, (PlimPortId)ports->ports[index].id, value);
    }
}

void plim_panel_receive(PlimPanel* panel, const PlimMessage* message)
{
    if (message->kind == PLIM_MESSAGE_VIEW) {
        const double scale = panel->model.look.scale;
        const bool is_resized = plim_saved_view_receive(&panel->saved, &message->view);
        plim_model_notify(&panel->model, PLIM_CHANGE_SETTINGS);
        if (is_resized && scale == panel->model.look.scale) {
            ask_for_size(panel);
        }
    }
    plim_tracks_state_receive(&panel->tracks, message);
    plim_board_apply_change(panel->board, plim_feed_receive(&panel->model.feed, message));
    plim_measure_mode_receive(panel->measure_mode, message);
    plim_subscription_receive(&panel->subscription, message);
}

void plim_panel_drop(PlimPanel* panel, char** uris)
{
    if (!panel->model.variant->is_track) {
        plim_reference_loader_add(panel->keys.loader, uris);
    }
}

void plim_panel_suggest_name(PlimPanel* panel, const char* name)
{
    plim_tracks_page_suggest_name(panel->keys.tracks, name);
}

void plim_panel_resynchronise(PlimPanel* panel)
{
    plim_subscription_resynchronise(&panel->subscription);
}
