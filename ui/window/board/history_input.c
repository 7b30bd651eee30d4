#include "ui/window/board/history_input.h"

#include "ui/views/history/history.h"
#include "ui/window/board/tile.h"
#include "ui/window/board/tile_accessible.h"
#include "ui/window/model/history_actions.h"

typedef enum {
    DRAG_NONE,
    DRAG_SELECT,
    DRAG_SCROLL,
} Drag;

typedef struct {
    PlimModel* model;
    GtkWidget* tile;
    Drag drag;
    double start_px;
    double start_left;
    int64_t anchor; ///< The slot at the selection's fixed end
    double wheel;   ///< Smooth scrolling that has not yet added up to a step of zoom
} Input;

static cairo_rectangle_int_t find_plot(const Input* input)
{
    return plim_look_snap(&input->model->look, plim_history_plot(plim_tile_rect(input->tile)));
}

static void select_to(Input* input, int64_t slot)
{
    plim_browser_select(&input->model->browser,
                        (PlimSpan){MIN(input->anchor, slot), MAX(input->anchor, slot) + 1});
}

static gboolean on_press(GtkWidget* tile, const GdkEventButton* event, Input* input)
{
    (void)tile;
    PlimBrowser* const browser = &input->model->browser;
    const cairo_rectangle_int_t plot = find_plot(input);
    input->start_px = event->x;
    input->start_left = browser->viewport.left;
    input->anchor = plim_browser_slot_at(browser, event->x - plot.x);
    input->drag = DRAG_SCROLL;
    if (event->button == GDK_BUTTON_PRIMARY && event->y < plot.y + plot.height) {
        input->drag = DRAG_SELECT;
        plim_browser_select(browser, (PlimSpan){0, 0});
        plim_model_notify(input->model, PLIM_CHANGE_BROWSER);
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_release(Input* input)
{
    input->drag = DRAG_NONE;
    return GDK_EVENT_STOP;
}

static void point_at(Input* input, bool is_inside, double x_px)
{
    input->model->browser.has_pointer = input->model->data.history.has_cursor = is_inside;
    input->model->browser.pointer_px = x_px;
    plim_model_notify(input->model, PLIM_CHANGE_BROWSER);
}

static gboolean on_motion(GtkWidget* tile, const GdkEventMotion* event, Input* input)
{
    (void)tile;
    PlimModel* const model = input->model;
    const cairo_rectangle_int_t plot = find_plot(input);
    const double x_px = event->x - plot.x;
    const double moved_px = event->x - input->start_px;
    if (input->drag == DRAG_SCROLL) {
        plim_history_scroll_to(model, input->start_left -
                                          moved_px * model->data.history.axis.slots_per_column);
    } else if (input->drag == DRAG_SELECT && (fabs(moved_px) >= plim_model_px(model, 3) ||
                                              !plim_span_is_empty(model->data.history.selection))) {
        select_to(input, plim_browser_slot_at(&model->browser, x_px));
    }
    point_at(input, input->drag == DRAG_NONE && x_px >= 0 && x_px < plot.width, x_px);
    return GDK_EVENT_STOP;
}

static gboolean on_leave(Input* input)
{
    point_at(input, false, 0);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_scroll(GtkWidget* tile, const GdkEventScroll* event, Input* input)
{
    (void)tile;
    const PlimViewport* const viewport = &input->model->browser.viewport;
    const PlimPoint steps = plim_wheel_steps(event);
    if ((event->state & GDK_SHIFT_MASK) || fabs(steps.x) > fabs(steps.y)) {
        plim_history_scroll_to(input->model,
                               viewport->left + (steps.x + steps.y) * viewport->width / 10);
        return GDK_EVENT_STOP;
    }
    input->wheel += steps.y;
    if (fabs(input->wheel) >= 1) {
        const cairo_rectangle_int_t plot = find_plot(input);
        plim_history_zoom(input->model, input->wheel < 0,
                          plim_clamp((event->x - plot.x) / plot.width, 0, 1));
        input->wheel = 0;
    }
    return GDK_EVENT_STOP;
}

/// Moves the keyboard's cursor, which takes the view and perhaps the selection with it.
static void move_cursor(Input* input, double slots, bool selects)
{
    PlimModel* const model = input->model;
    PlimHistoryData* const history = &model->data.history;
    const PlimViewport* const viewport = &model->browser.viewport;
    const PlimExtent extent = plim_browser_extent(&model->browser);
    if (!history->has_cursor) {
        history->cursor =
            (int64_t)plim_clamp(extent.head, viewport->left, viewport->left + viewport->width) - 1;
    }
    if (!selects || plim_span_is_empty(history->selection)) {
        input->anchor = history->cursor;
    }
    history->cursor =
        (int64_t)plim_clamp((double)history->cursor + slots, (double)extent.span.first,
                            (double)MAX(extent.span.end - 1, extent.span.first));
    history->has_cursor = true;
    model->browser.has_pointer = false;
    plim_browser_select(&model->browser, (PlimSpan){0, 0});
    if (selects) {
        select_to(input, history->cursor);
    }
    const double cursor = (double)history->cursor;
    plim_history_scroll_to(model, plim_clamp(viewport->left, cursor + 1 - viewport->width, cursor));
    plim_tile_accessible_announce(input->tile);
}

static gboolean on_key(GtkWidget* tile, const GdkEventKey* event, Input* input)
{
    (void)tile;
    const double width = input->model->browser.viewport.width;
    const double step = (event->state & GDK_CONTROL_MASK) ? 1 : ceil(width / 60);
    const double slots = plim_tile_key_distance(event->keyval, step, width);
    if (slots != 0) {
        move_cursor(input, slots, event->state & GDK_SHIFT_MASK);
        return GDK_EVENT_STOP;
    }
    return GDK_EVENT_PROPAGATE;
}

void plim_history_input_attach(GtkWidget* tile, PlimModel* model)
{
    Input* const input = g_new0(Input, 1);
    input->model = model;
    input->tile = tile;
    g_object_set_data_full(G_OBJECT(tile), "plim-input", input, g_free);
    gtk_widget_add_events(tile, GDK_BUTTON_RELEASE_MASK | GDK_LEAVE_NOTIFY_MASK | GDK_SCROLL_MASK |
                                    GDK_SMOOTH_SCROLL_MASK);
    g_signal_connect(tile, "button-press-event", G_CALLBACK(on_press), input);
    g_signal_connect(tile, "motion-notify-event", G_CALLBACK(on_motion), input);
    g_signal_connect(tile, "scroll-event", G_CALLBACK(on_scroll), input);
    g_signal_connect(tile, "key-press-event", G_CALLBACK(on_key), input);
    g_signal_connect_swapped(tile, "button-release-event", G_CALLBACK(on_release), input);
    g_signal_connect_swapped(tile, "leave-notify-event", G_CALLBACK(on_leave), input);
    g_signal_connect_swapped(tile, "focus-out-event", G_CALLBACK(on_leave), input);
}
