#include "ui/window/tracks/lane_input.h"

#include "ui/views/tracks/grid.h"
#include "ui/views/tracks/lanes.h"
#include "ui/window/board/tile.h"
#include "ui/window/board/tile_accessible.h"
#include "ui/window/tracks/list_input.h"

typedef enum {
    DRAG_NONE,
    DRAG_UNDECIDED, ///< A click, unless the pointer moves
    DRAG_SELECT,
    DRAG_SCROLL,
} Drag;

typedef struct {
    PlimTrackActions* actions;
    PlimTracksState* state;
    GtkWidget* tile;
    Drag drag;
    double start_px;
    PlimSpan start_view;
    int64_t anchor;    ///< The slot at the selection's fixed end
    double line_wheel; ///< These two hold smooth scrolling that has not yet added up to a step
    double zoom_wheel;
} Input;

/// How far across the time in view, from 0 to 1 and on past both.
static double find_place(const Input* input, double x_px)
{
    const PlimRect field = plim_lanes_field(plim_tile_rect(input->tile));
    return (x_px / input->state->model->look.scale - field.x) / fmax(field.width, 1);
}

static double view_width(PlimSpan view)
{
    return (double)(view.end - view.first);
}

static int64_t find_slot(const Input* input, double x_px)
{
    const PlimSpan view = input->state->data.view;
    return view.first + (int64_t)plim_clamp(find_place(input, x_px) * view_width(view), 0,
                                            fmax(view_width(view) - 1, 0));
}

/// The last 10 s are no place on the timeline.
static void select_to(const Input* input, int64_t slot)
{
    if (!plim_tracks_are_recent(&input->state->data)) {
        plim_tracks_state_select(
            input->state, (PlimSpan){MIN(input->anchor, slot), MAX(input->anchor, slot) + 1});
    }
}

static void point_at(const Input* input, bool is_inside, int64_t slot)
{
    input->state->data.has_cursor = is_inside;
    input->state->data.cursor = slot;
    plim_model_notify(input->state->model, PLIM_CHANGE_BROWSER);
}

static gboolean on_press(GtkWidget* tile, const GdkEventButton* event, Input* input)
{
    (void)tile;
    const bool is_on_axis =
        event->y < plim_model_px(input->state->model, PLIM_TRACK_HEADING_HEIGHT);
    const bool is_zoomed = !plim_span_is_empty(input->state->zoom);
    if (event->type == GDK_BUTTON_PRESS) {
        input->start_px = event->x;
        input->start_view = input->state->data.view;
        input->anchor = find_slot(input, event->x);
        input->drag = event->button == GDK_BUTTON_PRIMARY && !(is_on_axis && is_zoomed)
                          ? DRAG_UNDECIDED
                          : DRAG_SCROLL;
    }
    return GDK_EVENT_PROPAGATE;
}

/// A click lets go of the selection. With none, it chooses the lane's track.
static gboolean on_release(GtkWidget* tile, const GdkEventButton* event, Input* input)
{
    PlimTracksState* const state = input->state;
    const PlimTrackLines lines = plim_track_lines(plim_tile_rect(tile), &state->data);
    const uint32_t row =
        plim_track_row_at(&lines, &state->data, event->y / state->model->look.scale);
    if (input->drag == DRAG_UNDECIDED && !plim_span_is_empty(state->data.selection)) {
        plim_tracks_state_select(state, (PlimSpan){0, 0});
    } else if (input->drag == DRAG_UNDECIDED && row != PLIM_NO_ROW) {
        plim_tracks_state_choose(state, row == state->data.chosen ? PLIM_NO_ROW : row);
    }
    input->drag = DRAG_NONE;
    return GDK_EVENT_STOP;
}

static gboolean on_motion(GtkWidget* tile, const GdkEventMotion* event, Input* input)
{
    (void)tile;
    const double place = find_place(input, event->x);
    if (input->drag == DRAG_UNDECIDED &&
        fabs(event->x - input->start_px) >= plim_model_px(input->state->model, 3)) {
        input->drag = DRAG_SELECT;
    }
    if (input->drag == DRAG_SELECT) {
        select_to(input, find_slot(input, event->x));
    } else if (input->drag == DRAG_SCROLL) {
        const double width = view_width(input->start_view);
        plim_tracks_state_view(input->state,
                               (double)input->start_view.first -
                                   (place - find_place(input, input->start_px)) * width,
                               width);
    }
    point_at(input, input->drag == DRAG_NONE && place >= 0 && place < 1,
             find_slot(input, event->x));
    return GDK_EVENT_STOP;
}

/// A pointer that jumps in brings no motion.
static gboolean on_enter(GtkWidget* tile, const GdkEventCrossing* event, Input* input)
{
    return on_motion(tile, &(GdkEventMotion){.x = event->x}, input);
}

static gboolean on_leave(const Input* input)
{
    point_at(input, false, input->state->data.cursor);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_scroll(GtkWidget* tile, const GdkEventScroll* event, Input* input)
{
    (void)tile;
    const PlimPoint steps = plim_wheel_steps(event);
    const PlimSpan view = input->state->data.view;
    if (event->state & GDK_CONTROL_MASK) {
        input->zoom_wheel += steps.y;
        if (fabs(input->zoom_wheel) >= 1) {
            plim_lanes_zoom(input->actions, input->zoom_wheel < 0 ? 0.5 : 2,
                            plim_clamp(find_place(input, event->x), 0, 1));
            input->zoom_wheel = 0;
        }
    } else if ((event->state & GDK_SHIFT_MASK) || fabs(steps.x) > fabs(steps.y)) {
        plim_tracks_state_view(input->state,
                               (double)view.first + (steps.x + steps.y) * view_width(view) / 10,
                               view_width(view));
    } else {
        plim_list_scroll(input->state, steps.y, &input->line_wheel);
    }
    input->state->data.cursor = find_slot(input, event->x);
    return GDK_EVENT_STOP;
}

/// Moves the keyboard's cursor, which takes the view and perhaps the selection with it.
static void move_cursor(Input* input, double slots, bool selects)
{
    PlimTracksState* const state = input->state;
    const PlimTracksData* const tracks = &state->data;
    const PlimSpan extent = tracks->table->head.extent;
    const int64_t from = tracks->has_cursor ? tracks->cursor : tracks->view.first;
    const int64_t to = (int64_t)plim_clamp((double)from + slots, (double)extent.first,
                                           (double)MAX(extent.end - 1, extent.first));
    if (!selects || !tracks->has_cursor || plim_span_is_empty(tracks->selection)) {
        input->anchor = from;
    }
    if (selects) {
        select_to(input, to);
    } else {
        plim_tracks_state_select(state, (PlimSpan){0, 0});
    }
    if (to < tracks->view.first || to >= tracks->view.end) {
        plim_tracks_state_view(state, (double)to - view_width(tracks->view) / 2,
                               view_width(tracks->view));
    }
    point_at(input, true, to);
    plim_tile_accessible_announce(input->tile);
}

static gboolean on_key(GtkWidget* tile, const GdkEventKey* event, Input* input)
{
    (void)tile;
    const double width = view_width(input->state->data.view);
    const double step = (event->state & GDK_CONTROL_MASK) ? 1 : ceil(width / 60);
    const double slots = plim_tile_key_distance(event->keyval, step, ceil(width / 4));
    if (slots != 0) {
        move_cursor(input, slots, event->state & GDK_SHIFT_MASK);
    }
    return slots != 0;
}

void plim_lane_input_attach(GtkWidget* tile, PlimTrackActions* actions)
{
    Input* const input = g_new(Input, 1);
    *input = (Input){.actions = actions, .state = actions->state, .tile = tile};
    g_object_set_data_full(G_OBJECT(tile), "plim-input", input, g_free);
    gtk_widget_add_events(tile, GDK_BUTTON_RELEASE_MASK | GDK_ENTER_NOTIFY_MASK |
                                    GDK_LEAVE_NOTIFY_MASK | GDK_SCROLL_MASK |
                                    GDK_SMOOTH_SCROLL_MASK);
    g_signal_connect(tile, "button-press-event", G_CALLBACK(on_press), input);
    g_signal_connect(tile, "button-release-event", G_CALLBACK(on_release), input);
    g_signal_connect(tile, "motion-notify-event", G_CALLBACK(on_motion), input);
    g_signal_connect(tile, "enter-notify-event", G_CALLBACK(on_enter), input);
    g_signal_connect(tile, "scroll-event", G_CALLBACK(on_scroll), input);
    g_signal_connect(tile, "key-press-event", G_CALLBACK(on_key), input);
    g_signal_connect_swapped(tile, "leave-notify-event", G_CALLBACK(on_leave), input);
    g_signal_connect_swapped(tile, "focus-out-event", G_CALLBACK(on_leave), input);
}
