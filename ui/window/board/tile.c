#include "ui/window/board/tile.h"

#include "ui/draw/painter.h"
#include "ui/window/board/tile_accessible.h"

typedef struct {
    GtkDrawingArea parent;
    PlimModel* model;
    PlimPart part;
    PlimScene* scene;
    PlimScene* spare;
    cairo_surface_t* backdrop; ///< The scene's, once it has been painted; or null
} PlimTile;

typedef GtkDrawingAreaClass PlimTileClass;

static GObjectClass* parent_class = NULL;

PlimRect plim_tile_rect(GtkWidget* tile)
{
    const double scale = ((PlimTile*)tile)->model->look.scale;
    return (PlimRect){0, 0, gtk_widget_get_allocated_width(tile) / scale,
                      gtk_widget_get_allocated_height(tile) / scale};
}

PlimPoint plim_wheel_steps(const GdkEventScroll* event)
{
    if (event->direction == GDK_SCROLL_SMOOTH) {
        return (PlimPoint){event->delta_x, event->delta_y};
    }
    return (PlimPoint){(event->direction == GDK_SCROLL_RIGHT) -
                           (event->direction == GDK_SCROLL_LEFT),
                       (event->direction == GDK_SCROLL_DOWN) - (event->direction == GDK_SCROLL_UP)};
}

double plim_tile_key_distance(guint key, double step, double page)
{
    const struct {
        guint key;
        double distance;
    } moves[] = {
        {GDK_KEY_Left, -step},     {GDK_KEY_Right, step},     {GDK_KEY_Page_Up, -page},
        {GDK_KEY_Page_Down, page}, {GDK_KEY_Home, -HUGE_VAL}, {GDK_KEY_End, HUGE_VAL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(moves); ++i) {
        if (key == moves[i].key) {
            return moves[i].distance;
        }
    }
    return 0;
}

void plim_tile_refresh(GtkWidget* tile)
{
    PlimTile* const self = (PlimTile*)tile;
    if (!gtk_widget_get_child_visible(tile)) {
        return;
    }
    PlimScene* const next = self->spare;
    plim_scene_restart(next, &self->model->look);
    plim_part_draw(self->part, next, plim_tile_rect(tile), &self->model->data);
    cairo_region_t* const damage = plim_scene_compare(self->scene, next);
    if (!cairo_region_is_empty(damage)) {
        gtk_widget_queue_draw_region(tile, damage);
    }
    cairo_region_destroy(damage);
    if (!plim_scenes_share_backdrop(self->scene, next)) {
        g_clear_pointer(&self->backdrop, cairo_surface_destroy);
    }
    self->spare = self->scene;
    self->scene = next;
}

static gboolean draw(GtkWidget* widget, cairo_t* cr)
{
    PlimTile* const self = (PlimTile*)widget;
    plim_scene_paint_kept(self->scene, cr, &self->backdrop);
    if (gtk_widget_has_visible_focus(widget)) {
        plim_palette_use(self->model->look.palette, cr, PLIM_COLOUR_ACCENT, 1);
        cairo_set_line_width(cr, 2 * plim_model_px(self->model, 1));
        cairo_rectangle(cr, 0, 0, gtk_widget_get_allocated_width(widget),
                        gtk_widget_get_allocated_height(widget));
        cairo_stroke(cr);
    }
    return GDK_EVENT_STOP;
}

static const PlimSpot* find_spot(const PlimTile* self, double x_px, double y_px)
{
    const double scale = self->model->look.scale;
    return plim_scene_find_spot(self->scene, x_px / scale, y_px / scale);
}

static gboolean query_tooltip(GtkWidget* widget, int x_px, int y_px, gboolean by_keyboard,
                              GtkTooltip* tooltip)
{
    const PlimTile* const self = (PlimTile*)widget;
    const PlimSpot* const spot = by_keyboard ? NULL : find_spot(self, x_px, y_px);
    const bool is_fixed = spot && spot->maximum != PLIM_MAXIMUM_COUNT &&
                          !plim_model_can_clear(self->model, spot->maximum);
    // A narrow window cuts the verdict short.
    const bool is_verdict = self->part == PLIM_PART_VERDICT;
    const PlimSpoken spoken =
        is_verdict ? plim_part_speak(self->part, &self->model->data) : (PlimSpoken){0};
    const char* const lines[] = {
        is_verdict ? spoken.words.text : plim_parts[self->part].tip,
        is_fixed ? "This belongs to the timeline: replay the passage to change it."
                 : (spot ? spot->tip : NULL),
    };
    if (!lines[0] && !lines[1]) {
        return FALSE;
    }
    g_autofree char* text =
        g_strjoin(" ", lines[0] ? lines[0] : lines[1], lines[0] ? lines[1] : NULL, NULL);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

void plim_tile_set_cursor(GtkWidget* tile, const char* name)
{
    g_autoptr(GdkCursor) cursor =
        name ? gdk_cursor_new_from_name(gtk_widget_get_display(tile), name) : NULL;
    gdk_window_set_cursor(gtk_widget_get_window(tile), cursor);
}

void plim_tile_offer_click(GtkWidget* tile, bool offers)
{
    plim_tile_set_cursor(tile, offers ? "pointer" : NULL);
}

static gboolean move(GtkWidget* widget, GdkEventMotion* event)
{
    const PlimTile* const self = (PlimTile*)widget;
    const PlimSpot* const spot = find_spot(self, event->x, event->y);
    plim_tile_offer_click(widget, spot && plim_model_can_clear(self->model, spot->maximum));
    return GDK_EVENT_PROPAGATE;
}

static gboolean press(GtkWidget* widget, GdkEventButton* event)
{
    const PlimTile* const self = (PlimTile*)widget;
    const PlimSpot* const spot = find_spot(self, event->x, event->y);
    // A click beside an entry ends its editing, and hands the keyboard back to the host.
    gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_toplevel(widget)), NULL);
    if (event->button == GDK_BUTTON_PRIMARY && spot && spot->maximum != PLIM_MAXIMUM_COUNT) {
        plim_model_clear(self->model, spot->maximum, spot->channel);
    }
    return GDK_EVENT_STOP;
}

static gboolean press_key(GtkWidget* widget, GdkEventKey* event)
{
    const PlimTile* const self = (PlimTile*)widget;
    if (event->keyval != GDK_KEY_Return && event->keyval != GDK_KEY_Delete) {
        return GTK_WIDGET_CLASS(parent_class)->key_press_event(widget, event);
    }
    uint32_t cleared = 1U << PLIM_MAXIMUM_COUNT;
    for (guint i = 0; i < self->scene->spots->len; ++i) {
        const PlimMaximum maximum = g_array_index(self->scene->spots, PlimSpot, i).maximum;
        if (!(cleared & (1U << maximum))) {
            plim_model_clear(self->model, maximum, PLIM_ALL_CHANNELS);
            cleared |= 1U << maximum;
        }
    }
    return GDK_EVENT_STOP;
}

static void finalize(GObject* object)
{
    plim_scene_free(((PlimTile*)object)->scene);
    plim_scene_free(((PlimTile*)object)->spare);
    cairo_surface_destroy(((PlimTile*)object)->backdrop);
    parent_class->finalize(object);
}

static void init_class(gpointer tile_class, gpointer data)
{
    (void)data;
    GtkWidgetClass* const widget_class = tile_class;
    parent_class = g_type_class_peek_parent(tile_class);
    G_OBJECT_CLASS(tile_class)->finalize = finalize;
    widget_class->draw = draw;
    widget_class->query_tooltip = query_tooltip;
    widget_class->motion_notify_event = move;
    widget_class->button_press_event = press;
    widget_class->key_press_event = press_key;
    gtk_widget_class_set_accessible_type(widget_class, plim_tile_accessible_type());
}

GtkWidget* plim_tile_new(PlimModel* model, PlimPart part)
{
    static GType type = 0;
    if (!type) {
        type =
            g_type_register_static_simple(GTK_TYPE_DRAWING_AREA, "PlimTile", sizeof(PlimTileClass),
                                          init_class, sizeof(PlimTile), NULL, 0);
    }
    GtkWidget* const tile = g_object_new(type, "has-tooltip", TRUE, "app-paintable", TRUE,
                                         "can-focus", (gboolean)plim_part_speaks(part), NULL);
    PlimTile* const self = (PlimTile*)tile;
    self->model = model;
    self->part = part;
    self->scene = plim_scene_new(&model->look);
    self->spare = plim_scene_new(&model->look);
    gtk_widget_add_events(tile, GDK_BUTTON_PRESS_MASK | GDK_POINTER_MOTION_MASK);
    plim_tile_accessible_bind(tile, part, &model->data);
    return tile;
}
