#include "ui/window/widgets/frame.h"

typedef struct {
    GtkFixed parent;
    PlimFrameLayout layout;
    void* handle;
} PlimFrame;

typedef GtkFixedClass PlimFrameClass;

static void ask_for_nothing(GtkWidget* widget, int* minimum, int* natural)
{
    (void)widget;
    *minimum = *natural = 1;
}

static void allocate(GtkWidget* widget, GtkAllocation* allocation)
{
    const PlimFrame* const frame = (PlimFrame*)widget;
    gtk_widget_set_allocation(widget, allocation);
    frame->layout(frame->handle, allocation->width, allocation->height);
    gtk_widget_set_clip(widget, allocation);
}

static void init_class(gpointer frame_class, gpointer data)
{
    (void)data;
    GtkWidgetClass* const widget_class = frame_class;
    widget_class->get_preferred_width = ask_for_nothing;
    widget_class->get_preferred_height = ask_for_nothing;
    widget_class->size_allocate = allocate;
}

static GType frame_type(void)
{
    static GType type = 0;
    if (!type) {
        type = g_type_register_static_simple(GTK_TYPE_FIXED, "PlimFrame", sizeof(PlimFrameClass),
                                             init_class, sizeof(PlimFrame), NULL, 0);
    }
    return type;
}

static gboolean draw_background(GtkWidget* widget, cairo_t* cr, gpointer data)
{
    (void)data;
    gtk_render_background(gtk_widget_get_style_context(widget), cr, 0, 0,
                          gtk_widget_get_allocated_width(widget),
                          gtk_widget_get_allocated_height(widget));
    return GDK_EVENT_PROPAGATE;
}

GtkWidget* plim_frame_new(const char* style_class, PlimFrameLayout layout, void* handle)
{
    PlimFrame* const frame = g_object_new(frame_type(), NULL);
    frame->layout = layout;
    frame->handle = handle;
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(frame)), style_class);
    g_signal_connect(frame, "draw", G_CALLBACK(draw_background), NULL);
    return GTK_WIDGET(frame);
}

GtkWidget* plim_frame_add(GtkWidget* frame, GtkWidget* child)
{
    gtk_container_add(GTK_CONTAINER(frame), child);
    gtk_widget_show_all(child);
    return child;
}

void plim_frame_place(GtkWidget* child, GdkRectangle place)
{
    const gboolean is_shown = place.width > 0 && place.height > 0;
    if (is_shown) {
        GtkAllocation frame;
        int least_px = 0;
        gtk_widget_get_allocation(gtk_widget_get_parent(child), &frame);
        gtk_widget_get_preferred_width(child, &least_px, NULL);
        place.width = MAX(place.width, least_px);
        gtk_widget_get_preferred_height_for_width(child, place.width, &least_px, NULL);
        place.height = MAX(place.height, least_px);
        place.x += frame.x;
        place.y += frame.y;
        gtk_widget_size_allocate(child, &place);
    }
    if (is_shown != gtk_widget_get_child_visible(child)) {
        gtk_widget_set_child_visible(child, is_shown);
    }
}
