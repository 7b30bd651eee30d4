#include "ui/window/board/tile_accessible.h"

#include <gtk/gtk-a11y.h>

#include <string.h>

typedef struct {
    GtkWidgetAccessible parent;
    PlimPart part;
    const PlimViewData* data;
    PlimSpoken spoken;
} PlimTileAccessible;

typedef GtkWidgetAccessibleClass PlimTileAccessibleClass;

static const PlimSpoken* speak(gpointer accessible)
{
    PlimTileAccessible* const self = accessible;
    GtkWidget* const tile = gtk_accessible_get_widget(accessible);
    if (tile && !gtk_widget_in_destruction(tile)) {
        self->spoken = plim_part_speak(self->part, self->data);
    }
    return &self->spoken;
}

static const char* get_description(AtkObject* accessible)
{
    return speak(accessible)->words.text;
}

static void get_value_and_text(AtkValue* accessible, double* value, char** text)
{
    const PlimSpoken* const spoken = speak(accessible);
    *value = spoken->value;
    if (text) {
        *text = g_strdup(spoken->words.text);
    }
}

static AtkRange* get_range(AtkValue* accessible)
{
    const double value = speak(accessible)->value;
    return atk_range_new(fmin(value, (double)PLIM_FLOOR_DB), fmax(value, 120), NULL);
}

static void init_class(gpointer accessible_class, gpointer data)
{
    (void)data;
    ATK_OBJECT_CLASS(accessible_class)->get_description = get_description;
}

static void init_value(gpointer interface, gpointer data)
{
    (void)data;
    AtkValueIface* const value = interface;
    value->get_value_and_text = get_value_and_text;
    value->get_range = get_range;
}

GType plim_tile_accessible_type(void)
{
    static GType type = 0;
    if (!type) {
        type = g_type_register_static_simple(GTK_TYPE_WIDGET_ACCESSIBLE, "PlimTileAccessible",
                                             sizeof(PlimTileAccessibleClass), init_class,
                                             sizeof(PlimTileAccessible), NULL, 0);
        g_type_add_interface_static(type, ATK_TYPE_VALUE,
                                    &(GInterfaceInfo){init_value, NULL, NULL});
    }
    return type;
}

void plim_tile_accessible_bind(GtkWidget* tile, PlimPart part, const PlimViewData* data)
{
    AtkObject* const accessible = gtk_widget_get_accessible(tile);
    ((PlimTileAccessible*)accessible)->part = part;
    ((PlimTileAccessible*)accessible)->data = data;
    atk_object_set_name(accessible, plim_parts[part].name);
    atk_object_set_role(accessible, plim_part_speaks(part) ? ATK_ROLE_LEVEL_BAR : ATK_ROLE_IMAGE);
}

void plim_tile_accessible_announce(GtkWidget* tile)
{
    AtkObject* const accessible = gtk_widget_get_accessible(tile);
    const PlimText before = ((PlimTileAccessible*)accessible)->spoken.words;
    const PlimSpoken* const spoken = speak(accessible);
    if (strcmp(before.text, spoken->words.text) != 0) {
        g_signal_emit_by_name(accessible, "value-changed", spoken->value, spoken->words.text);
        g_object_notify(G_OBJECT(accessible), "accessible-description");
    }
}
