#include "ui/window/tracks/list_input.h"

#include "ui/views/tracks/grid.h"
#include "ui/window/board/tile.h"
#include "ui/window/board/tile_accessible.h"
#include "ui/window/widgets/buttons.h"

static const double lines_per_wheel_step = 3;

typedef struct {
    PlimTrackActions* actions;
    GtkWidget* tile;
    GtkWidget* menu;
    GtkWidget* count_item;
    double wheel;
} Input;

/// What is under the pointer.
typedef struct {
    bool is_heading;
    uint32_t row;
    PlimTrackColumn column;
} Target;

static Target find_target(const Input* input, double x_px, double y_px)
{
    const PlimTracksState* const state = input->actions->state;
    const double scale = state->model->look.scale;
    const PlimTrackLines lines = plim_track_lines(plim_tile_rect(input->tile), &state->data);
    return (Target){y_px / scale < lines.body.y,
                    plim_track_row_at(&lines, &state->data, y_px / scale),
                    plim_track_column_at(lines.heading, x_px / scale)};
}

static gboolean open_menu(const Input* input)
{
    const PlimTracksState* const state = input->actions->state;
    const PlimTracksData* const tracks = &state->data;
    const PlimTrackLines lines = plim_track_lines(plim_tile_rect(input->tile), tracks);
    if (tracks->chosen == PLIM_NO_ROW || lines.count == 0) {
        return FALSE;
    }
    const double index = (double)plim_tracks_line_of(tracks, tracks->chosen) - lines.first;
    const PlimRect line =
        plim_track_line_rect(&lines, (uint32_t)plim_clamp(index, 0, lines.count - 1));
    const GdkRectangle name =
        plim_look_snap(&state->model->look, plim_track_cell(line, PLIM_COLUMN_NAME));
    gtk_menu_item_set_label(GTK_MENU_ITEM(input->count_item),
                            tracks->table->rows[tracks->chosen].flags & PLIM_ROW_CHECKED
                                ? "Leave out of the count"
                                : "Count");
    gtk_menu_popup_at_rect(GTK_MENU(input->menu), gtk_widget_get_window(input->tile), &name,
                           GDK_GRAVITY_SOUTH_WEST, GDK_GRAVITY_NORTH_WEST, NULL);
    return TRUE;
}

static void press_line(const Input* input, const GdkEventButton* event, Target target)
{
    PlimTracksState* const state = input->actions->state;
    const bool is_single = event->type == GDK_BUTTON_PRESS;
    if (event->button == GDK_BUTTON_SECONDARY && is_single) {
        plim_tracks_state_choose(state, target.row);
        open_menu(input);
    } else if (event->button != GDK_BUTTON_PRIMARY) {
        return;
    } else if (target.column == PLIM_COLUMN_TICK) {
        plim_track_toggle_count(input->actions, is_single ? target.row : PLIM_NO_ROW);
    } else if (is_single) {
        plim_tracks_state_choose(state,
                                 target.row == state->data.chosen ? PLIM_NO_ROW : target.row);
    } else if (event->type == GDK_2BUTTON_PRESS && target.column == PLIM_COLUMN_NAME) {
        plim_tracks_state_choose(state, target.row);
        plim_track_rename_chosen(input->actions);
    }
}

static gboolean on_press(GtkWidget* tile, const GdkEventButton* event, const Input* input)
{
    const Target target = find_target(input, event->x, event->y);
    if (event->type == GDK_BUTTON_PRESS) {
        gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_toplevel(tile)), NULL);
    }
    if (target.row != PLIM_NO_ROW) {
        press_line(input, event, target);
    } else if (target.is_heading && event->type == GDK_BUTTON_PRESS &&
               event->button == GDK_BUTTON_PRIMARY) {
        plim_track_sort_by(input->actions, plim_track_column_order(target.column));
    }
    return GDK_EVENT_STOP;
}

static gboolean on_motion(GtkWidget* tile, const GdkEventMotion* event, const Input* input)
{
    const Target target = find_target(input, event->x, event->y);
    plim_tile_offer_click(tile, target.is_heading
                                    ? plim_track_column_order(target.column) != PLIM_ORDER_MIXER
                                    : target.row != PLIM_NO_ROW);
    return GDK_EVENT_STOP;
}

void plim_list_scroll(PlimTracksState* state, double steps, double* rest)
{
    double lines = 0;
    *rest = modf(*rest + steps * lines_per_wheel_step, &lines);
    plim_tracks_state_scroll_to(state, state->data.first_line + lines);
}

static gboolean on_scroll(GtkWidget* tile, const GdkEventScroll* event, Input* input)
{
    (void)tile;
    plim_list_scroll(input->actions->state, plim_wheel_steps(event).y, &input->wheel);
    return GDK_EVENT_STOP;
}

static gboolean on_key(GtkWidget* tile, const GdkEventKey* event, const Input* input)
{
    const double page = MAX(input->actions->state->line_count, 2) - 1;
    const double lines = plim_tile_key_distance(event->keyval, 0, page) +
                         (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up);
    if (lines != 0) {
        plim_track_step_choice(input->actions, lines);
        plim_tile_accessible_announce(tile);
    } else if (event->keyval == GDK_KEY_space) {
        plim_track_toggle_chosen(input->actions);
    } else if (event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_F2) {
        plim_track_rename_chosen(input->actions);
    } else if (event->keyval == GDK_KEY_Delete) {
        plim_track_reset_chosen(input->actions);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static GtkWidget* add_item(const Input* input, const char* label, GCallback action)
{
    GtkWidget* const item = gtk_menu_item_new_with_label(label);
    g_signal_connect_swapped(item, "activate", action, input->actions);
    gtk_menu_shell_append(GTK_MENU_SHELL(input->menu), item);
    return item;
}

void plim_list_input_attach(GtkWidget* tile, PlimTrackActions* actions)
{
    Input* const input = g_new0(Input, 1);
    *input = (Input){actions, tile, plim_widget_style(gtk_menu_new(), "plain"), NULL, 0};
    add_item(input, "Rename", G_CALLBACK(plim_track_rename_chosen));
    input->count_item = add_item(input, "Count", G_CALLBACK(plim_track_toggle_chosen));
    add_item(input, "Reset track", G_CALLBACK(plim_track_reset_chosen));
    add_item(input, "Reset all", G_CALLBACK(plim_track_reset_all));
    gtk_widget_show_all(input->menu);
    gtk_menu_attach_to_widget(GTK_MENU(input->menu), tile, NULL);
    g_signal_connect_swapped(tile, "destroy", G_CALLBACK(gtk_widget_destroy), input->menu);

    g_object_set_data_full(G_OBJECT(tile), "plim-input", input, g_free);
    gtk_widget_add_events(tile, GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
    g_signal_connect(tile, "button-press-event", G_CALLBACK(on_press), input);
    g_signal_connect(tile, "motion-notify-event", G_CALLBACK(on_motion), input);
    g_signal_connect(tile, "scroll-event", G_CALLBACK(on_scroll), input);
    g_signal_connect(tile, "key-press-event", G_CALLBACK(on_key), input);
    g_signal_connect_swapped(tile, "popup-menu", G_CALLBACK(open_menu), input);
}
