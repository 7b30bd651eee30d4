#include "ui/window/tracks/tracks_tools.h"

#include "ui/views/pages/arrangement.h"
#include "ui/window/widgets/buttons.h"
#include "ui/window/widgets/frame.h"

/// From the left.
typedef enum {
    TOOL_RENAME,
    TOOL_RESET_ONE,
    TOOL_RESET_ALL,
    TOOL_ZOOM_OUT, ///< From here on they are the lanes'
    TOOL_ZOOM_IN,
    TOOL_ALL,
    TOOL_COUNT,
} Tool;

static const struct {
    double width;
    PlimButtonInfo info;
    GCallback action;
} table[TOOL_COUNT] = {
    {60,
     {"Rename", "Rename", PLIM_ICON_COUNT, "Rename the chosen track (R)."},
     G_CALLBACK(plim_track_rename_chosen)},
    {78,
     {"Reset track", "Reset track", PLIM_ICON_COUNT, "Erase what the chosen track has stored."},
     G_CALLBACK(plim_track_reset_chosen)},
    {64,
     {"Reset all", "Reset all", PLIM_ICON_COUNT, "Erase what all the Tracks have stored."},
     G_CALLBACK(plim_track_reset_all)},
    {26,
     {"Zoom the lanes out", NULL, PLIM_ICON_MINUS, "Zoom out (−)."},
     G_CALLBACK(plim_lanes_zoom_out)},
    {26,
     {"Zoom the lanes in", NULL, PLIM_ICON_PLUS, "Zoom in (+)."},
     G_CALLBACK(plim_lanes_zoom_in)},
    {38,
     {"Show all of the lanes", "All", PLIM_ICON_COUNT, "Fit all that is stored (0)."},
     G_CALLBACK(plim_lanes_show_all)},
};

typedef struct {
    const PlimTracksState* state;
    GtkWidget* buttons[TOOL_COUNT];
} Tools;

static void lay_out(void* handle, int width_px, int height_px)
{
    const Tools* const tools = handle;
    const PlimLook* const look = &tools->state->model->look;
    PlimRect room = {0, 4, width_px / look->scale - 6, height_px / look->scale - 6};
    const bool has_lane_tools =
        width_px / look->scale >= PLIM_TRACK_TOOLS_WIDTH + PLIM_LANE_TOOLS_WIDTH - 1;
    for (size_t tool = TOOL_COUNT; tool-- > 0;) {
        const double width = tool < TOOL_ZOOM_OUT || has_lane_tools ? table[tool].width : 0;
        plim_frame_place(tools->buttons[tool],
                         plim_look_snap(look, plim_rect_cut_right(&room, width)));
        plim_rect_cut_right(&room, tool == TOOL_ZOOM_OUT && has_lane_tools ? 10 : 0);
    }
}

static void update_buttons(void* handle)
{
    const Tools* const tools = handle;
    const PlimTracksData* const tracks = &tools->state->data;
    for (size_t tool = 0; tool < TOOL_COUNT; ++tool) {
        gtk_widget_set_sensitive(tools->buttons[tool],
                                 tool < TOOL_RESET_ALL
                                     ? tracks->chosen != PLIM_NO_ROW
                                     : tool == TOOL_RESET_ALL || !plim_tracks_are_recent(tracks));
    }
    plim_button_light(tools->buttons[TOOL_ALL],
                      plim_span_is_empty(tools->state->zoom) && !plim_tracks_are_recent(tracks));
}

GtkWidget* plim_tracks_tools_new(PlimTrackActions* actions)
{
    PlimModel* const model = actions->state->model;
    Tools* const tools = g_new(Tools, 1);
    GtkWidget* const frame = plim_frame_new("strip", lay_out, tools);
    tools->state = actions->state;
    for (size_t tool = 0; tool < TOOL_COUNT; ++tool) {
        GtkWidget* const button = plim_button_new(GTK_TYPE_BUTTON, model, &table[tool].info);
        g_signal_connect_swapped(button, "clicked", table[tool].action, actions);
        tools->buttons[tool] = plim_frame_add(
            frame, plim_widget_style(button, table[tool].info.label ? "word" : "sign"));
    }
    g_object_set_data_full(G_OBJECT(frame), "plim-tools", tools, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_BROWSER, update_buttons, tools);
    return frame;
}

static void on_scrolled(GtkRange* scrollbar, PlimTracksState* state)
{
    if (!state->model->is_notifying) {
        plim_tracks_state_scroll_to(state, gtk_range_get_value(scrollbar));
    }
}

static void update_scrollbar(void* handle)
{
    const PlimTracksState* const state = g_object_get_data(handle, "plim-state");
    if (!plim_view_shows_tracks(&state->model->data)) {
        return;
    }
    GtkAdjustment* const range = gtk_range_get_adjustment(handle);
    const double value = gtk_adjustment_get_value(range);
    // A slider that is being dragged may stand between two lines.
    gtk_adjustment_configure(
        range, round(value) == state->data.first_line ? value : state->data.first_line, 0,
        plim_tracks_count(&state->data), 1, state->line_count, state->line_count);
}

GtkWidget* plim_tracks_scrollbar_new(PlimTracksState* state)
{
    GtkWidget* const scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, NULL);
    plim_widget_explain(plim_widget_style(scrollbar, "lines"), "Scroll the tracks", NULL);
    g_object_set_data(G_OBJECT(scrollbar), "plim-state", state);
    g_signal_connect(scrollbar, "value-changed", G_CALLBACK(on_scrolled), state);
    plim_model_observe(state->model, PLIM_CHANGE_BROWSER | PLIM_CHANGE_FIGURES, update_scrollbar,
                       scrollbar);
    return scrollbar;
}
