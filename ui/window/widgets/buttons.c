#include "ui/window/widgets/buttons.h"

#include <string.h>

typedef struct {
    const PlimModel* model;
    PlimIcon icon;
    PlimText label;
} Face;

static Face* face_of(GtkWidget* button)
{
    return g_object_get_data(G_OBJECT(button), "plim-face");
}

static void draw_icon(cairo_t* cr, PlimIcon icon, int x_px, int y_px, int size_px)
{
    cairo_save(cr);
    cairo_translate(cr, x_px, y_px);
    plim_icon_paint(cr, icon, size_px);
    cairo_restore(cr);
}

static gboolean draw_face(GtkWidget* area, cairo_t* cr, const Face* face)
{
    const int width_px = gtk_widget_get_allocated_width(area);
    const int height_px = gtk_widget_get_allocated_height(area);
    const bool is_dropdown = face->icon == PLIM_ICON_CHEVRON;
    const int icon_px = face->icon == PLIM_ICON_COUNT ? 0 : plim_model_px(face->model, 14);
    const int gap_px = icon_px > 0 ? plim_model_px(face->model, 6) : 0;

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(area, face->label.text);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    if (is_dropdown) {
        pango_layout_set_width(layout, MAX(width_px - icon_px, 1) * PANGO_SCALE);
    }
    PangoRectangle text;
    pango_layout_get_pixel_extents(layout, NULL, &text);
    const bool has_label = text.width > 0 && (is_dropdown || icon_px == 0 ||
                                              icon_px + gap_px + text.width <= width_px);
    const int left_px = (width_px - icon_px - (has_label ? gap_px + text.width : 0)) / 2;

    GtkStyleContext* const style = gtk_widget_get_style_context(area);
    GdkRGBA colour;
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    if (icon_px > 0) {
        draw_icon(cr, face->icon, is_dropdown ? width_px - icon_px : left_px,
                  (height_px - icon_px) / 2, icon_px);
    }
    if (has_label) {
        cairo_move_to(cr, is_dropdown ? 0 : left_px + icon_px + gap_px,
                      floor((height_px - text.height) / 2.0));
        pango_cairo_show_layout(cr, layout);
    }
    return GDK_EVENT_STOP;
}

GtkWidget* plim_button_new(GType type, const PlimModel* model, const PlimButtonInfo* info)
{
    GtkWidget* const button = g_object_new(type, "focus-on-click", FALSE, NULL);
    GtkWidget* const area = gtk_drawing_area_new();
    Face* const face = g_new(Face, 1);
    *face = (Face){model, info->icon, plim_format("%s", info->label ? info->label : "")};
    g_object_set_data_full(G_OBJECT(button), "plim-face", face, g_free);
    gtk_widget_set_has_window(area, FALSE);
    g_signal_connect(area, "draw", G_CALLBACK(draw_face), face);
    // A menu button comes with an arrow.
    GtkWidget* const child = gtk_bin_get_child(GTK_BIN(button));
    if (child) {
        gtk_container_remove(GTK_CONTAINER(button), child);
    }
    gtk_container_add(GTK_CONTAINER(button), area);
    plim_widget_explain(button, info->name, info->tip);
    return button;
}

GtkWidget* plim_menu_button_new(const PlimModel* model, const PlimButtonInfo* info, GtkWidget* menu)
{
    GtkWidget* const button = plim_button_new(GTK_TYPE_MENU_BUTTON, model, info);
    gtk_widget_show_all(menu);
    gtk_menu_button_set_popup(GTK_MENU_BUTTON(button), menu);
    return button;
}

void plim_button_set_label(GtkWidget* button, const char* label)
{
    Face* const face = face_of(button);
    if (strcmp(face->label.text, label) != 0) {
        face->label = plim_format("%s", label);
        atk_object_set_description(gtk_widget_get_accessible(button), label);
        gtk_widget_queue_draw(button);
    }
}

void plim_menu_item_relabel(GtkWidget* item, const char* label)
{
    if (g_strcmp0(gtk_menu_item_get_label(GTK_MENU_ITEM(item)), label) != 0) {
        gtk_menu_item_set_label(GTK_MENU_ITEM(item), label);
    }
}

void plim_button_light(GtkWidget* button, bool is_lit)
{
    GtkStyleContext* const style = gtk_widget_get_style_context(button);
    if (is_lit) {
        gtk_style_context_add_class(style, "lit");
    } else {
        gtk_style_context_remove_class(style, "lit");
    }
}

void plim_widget_explain(GtkWidget* widget, const char* name, const char* tip)
{
    atk_object_set_name(gtk_widget_get_accessible(widget), name);
    gtk_widget_set_tooltip_text(widget, tip);
}

GtkWidget* plim_widget_style(GtkWidget* widget, const char* style_class)
{
    gtk_style_context_add_class(gtk_widget_get_style_context(widget), style_class);
    return widget;
}

GtkWidget* plim_label_new(const char* text, const char* style_class)
{
    GtkWidget* const label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    return plim_widget_style(label, style_class);
}
