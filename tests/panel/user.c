#include "tests/panel/user.h"

#include <X11/extensions/XTest.h>
#include <gdk/gdkx.h>

#include <string.h>

typedef struct {
    const char* name;
    GtkWidget* found;
} Search;

static void search_in(GtkWidget* widget, gpointer handle)
{
    Search* const search = handle;
    if (search->found || !gtk_widget_get_mapped(widget)) {
        return;
    }
    if (!GTK_IS_LABEL(widget) &&
        g_strcmp0(atk_object_get_name(gtk_widget_get_accessible(widget)), search->name) == 0) {
        search->found = widget;
    } else if (GTK_IS_CONTAINER(widget)) {
        gtk_container_foreach(GTK_CONTAINER(widget), search_in, search);
    }
}

GtkWidget* plim_user_find(const char* name)
{
    Search search = {name, NULL};
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList* window = windows; window; window = window->next) {
        search_in(window->data, &search);
    }
    return search.found;
}

GtkWidget* plim_user_await(PlimRig* rig, const char* name)
{
    await(rig, plim_user_find(name) && gtk_widget_get_allocated_width(plim_user_find(name)) > 1);
    return plim_user_find(name);
}

static AtkObject* find_accessible(const char* name)
{
    GtkWidget* const widget = plim_user_find(name);
    assert_non_null(widget);
    return gtk_widget_get_accessible(widget);
}

double plim_user_value(const char* name)
{
    double value = 0;
    g_autofree char* text = NULL;
    atk_value_get_value_and_text(ATK_VALUE(find_accessible(name)), &value, &text);
    return value;
}

bool plim_user_hears(const char* name, const char* words)
{
    return strstr(atk_object_get_description(find_accessible(name)), words) != NULL;
}

static Display* display(void)
{
    return gdk_x11_get_default_xdisplay();
}

static GdkPoint find_on_screen(GtkWidget* widget, double x_px, double y_px)
{
    GtkWidget* const top = gtk_widget_get_toplevel(widget);
    GdkPoint point;
    gtk_widget_translate_coordinates(widget, top, (int)x_px, (int)y_px, &point.x, &point.y);
    gdk_window_get_root_coords(gtk_widget_get_window(top), point.x, point.y, &point.x, &point.y);
    return point;
}

void plim_user_point(PlimRig* rig, GtkWidget* widget, double x_px, double y_px)
{
    const GdkPoint point = find_on_screen(widget, x_px, y_px);
    XTestFakeMotionEvent(display(), -1, point.x, point.y, CurrentTime);
    plim_rig_step(rig);
}

void plim_user_press(PlimRig* rig, unsigned button, bool is_down)
{
    XTestFakeButtonEvent(display(), button, is_down, CurrentTime);
    plim_rig_step(rig);
}

void plim_user_click_at(PlimRig* rig, GtkWidget* widget, double x_px, double y_px, unsigned button)
{
    plim_user_point(rig, widget, x_px, y_px);
    XTestFakeButtonEvent(display(), button, True, CurrentTime);
    plim_user_press(rig, button, false);
}

void plim_user_click(PlimRig* rig, const char* name)
{
    GtkWidget* const widget = plim_user_await(rig, name);
    plim_user_click_at(rig, widget, gtk_widget_get_allocated_width(widget) / 2.0,
                       gtk_widget_get_allocated_height(widget) / 2.0, GDK_BUTTON_PRIMARY);
}

static void hold_key(KeySym key, bool is_down)
{
    XTestFakeKeyEvent(display(), XKeysymToKeycode(display(), key), is_down, CurrentTime);
}

void plim_user_key(PlimRig* rig, const char* accelerator)
{
    guint key = 0;
    GdkModifierType modifiers = 0;
    gtk_accelerator_parse(accelerator, &key, &modifiers);
    assert_int_not_equal(key, 0);
    const KeySym unless_control = (modifiers & GDK_MOD1_MASK) ? GDK_KEY_Alt_L : GDK_KEY_Shift_L;
    const KeySym modifier = (modifiers & GDK_CONTROL_MASK) ? GDK_KEY_Control_L : unless_control;
    if (modifiers) {
        hold_key(modifier, true);
    }
    hold_key(key, true);
    hold_key(key, false);
    if (modifiers) {
        hold_key(modifier, false);
    }
    plim_rig_step(rig);
}

void plim_user_type(PlimRig* rig, const char* name, const char* text, const char* key)
{
    GtkWidget* const field = plim_user_await(rig, name);
    gtk_widget_grab_focus(field);
    await(rig, rig->holds_keyboard);
    gtk_entry_set_text(GTK_ENTRY(field), text);
    plim_user_key(rig, key);
    await(rig, !rig->holds_keyboard);
}

void plim_user_pick(PlimRig* rig, const char* button, const char* item)
{
    plim_user_click(rig, button);
    GtkWidget* const choice = plim_user_await(rig, item);
    gtk_menu_shell_activate_item(GTK_MENU_SHELL(gtk_widget_get_parent(choice)), choice, TRUE);
    plim_rig_step(rig);
}

uint32_t plim_user_see(GtkWidget* widget, double x_px, double y_px)
{
    const GdkPoint point = find_on_screen(widget, x_px, y_px);
    g_autoptr(GdkPixbuf) pixel =
        gdk_pixbuf_get_from_window(gdk_get_default_root_window(), point.x, point.y, 1, 1);
    const guint8* const rgb = gdk_pixbuf_read_pixels(pixel);
    return (uint32_t)rgb[0] << 16U | (uint32_t)rgb[1] << 8U | rgb[2];
}

const char* plim_user_export(PlimRig* rig, const char* item, const char* name)
{
    plim_user_pick(rig, "Export", item);
    GtkWidget* const dialog = plim_user_await(rig, "Export from Plimsoll");
    GtkFileChooser* const chooser = GTK_FILE_CHOOSER(dialog);
    g_autofree char* path = g_build_filename(g_get_home_dir(), name, NULL);
    gtk_file_chooser_set_do_overwrite_confirmation(chooser, FALSE);
    gtk_file_chooser_set_current_name(chooser, path);
    gtk_dialog_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    await(rig, !plim_user_find("Export from Plimsoll"));
    await(rig, plim_user_find("Done") || plim_user_find("Failure"));
    GtkWidget* const banner =
        plim_user_find("Done") ? plim_user_find("Done") : plim_user_find("Failure");
    return atk_object_get_description(gtk_widget_get_accessible(banner));
}
