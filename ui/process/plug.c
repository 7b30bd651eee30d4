#include "ui/process/plug.h"

#include "ui/process/drops.h"
#include "ui/process/title.h"
#include "ui/x11/tree.h"

static Window own_window(const PlimPlug* plug)
{
    return gtk_plug_get_id(GTK_PLUG(plug->widget));
}

/// GTK goes back to a plug's default size whenever it lays it out, so both have to change.
static void set_size(const PlimPlug* plug, PlimSize size)
{
    gtk_window_set_default_size(GTK_WINDOW(plug->widget), size.width_px, size.height_px);
    plim_x11_resize(plug->display, own_window(plug), size);
}

/// X tells a window nothing when an ancestor is unmapped, so each ancestor has to be watched.
static void watch_ancestors(PlimPlug* plug)
{
    for (Window window = plug->frame; window; window = plim_x11_parent(plug->display, window)) {
        XSelectInput(plug->display, window, StructureNotifyMask | PropertyChangeMask);
    }
    plug->top = plim_x11_top(plug->display, plug->frame);
}

static void suggest_name(const PlimPlug* plug)
{
    char top_title[512];
    plim_x11_read_title(plug->display, plug->top, top_title, sizeof top_title);
    g_autofree char* name = plim_title_find_track(top_title, plug->given_title);
    plim_panel_suggest_name(plug->panel, name);
}

static bool has_dialog(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList* window = windows; window; window = window->next) {
        if (GTK_IS_DIALOG(window->data) && gtk_widget_get_visible(window->data)) {
            return true;
        }
    }
    return false;
}

static void update_visibility(PlimPlug* plug)
{
    watch_ancestors(plug);
    const bool visible = !plug->obscured && plim_x11_is_viewable(plug->display, plug->frame) &&
                         !plim_x11_is_minimised(plug->display, plug->top);
    if (visible != plug->visible) {
        plug->visible = visible;
        plim_drops_attract(plug);
        suggest_name(plug);
        plim_panel_set_visible(plug->panel, visible);
    }
}

static bool may_change_visibility(const XEvent* event)
{
    if (event->type == PropertyNotify) {
        return event->xproperty.atom == gdk_x11_get_xatom_by_name("_NET_WM_STATE") ||
               event->xproperty.atom == gdk_x11_get_xatom_by_name("WM_STATE");
    }
    return event->type == MapNotify || event->type == UnmapNotify || event->type == ReparentNotify;
}

static GdkFilterReturn filter_event(GdkXEvent* native, GdkEvent* translated, gpointer data)
{
    (void)translated;
    PlimPlug* const plug = data;
    const XEvent* const event = native;
    const bool is_frame = event->xany.window == plug->frame;

    if (event->type == DestroyNotify && (is_frame || event->xany.window == own_window(plug))) {
        gtk_main_quit();
        return GDK_FILTER_REMOVE;
    }
    if (event->type == ConfigureNotify && is_frame) {
        set_size(plug, (PlimSize){event->xconfigure.width, event->xconfigure.height});
    } else if (event->type == VisibilityNotify && event->xany.window == own_window(plug)) {
        // The figures have to stay current under the dialog that exports them.
        plug->obscured = event->xvisibility.state == VisibilityFullyObscured && !has_dialog();
        update_visibility(plug);
    } else if (may_change_visibility(event)) {
        update_visibility(plug);
    } else if (event->type == PropertyNotify &&
               event->xproperty.atom == gdk_x11_get_xatom_by_name("_NET_WM_NAME")) {
        suggest_name(plug);
    }
    return plim_drops_handle(plug, event) || is_frame ? GDK_FILTER_REMOVE : GDK_FILTER_CONTINUE;
}

/// A dialog of the plug's has to name a window that the window manager knows, or it may open
/// behind the host.
static gboolean adopt_dialog(GSignalInvocationHint* hint, guint count, const GValue* values,
                             gpointer data)
{
    (void)hint;
    (void)count;
    const PlimPlug* const plug = data;
    gpointer widget = g_value_get_object(values);
    if (GTK_IS_DIALOG(widget)) {
        const GtkWindow* const owner = gtk_window_get_transient_for(widget);
        if (!owner || owner == GTK_WINDOW(plug->widget)) {
            XSetTransientForHint(plug->display, GDK_WINDOW_XID(gtk_widget_get_window(widget)),
                                 plug->top);
        }
    }
    return TRUE;
}

bool plim_plug_init(PlimPlug* plug, Window frame, const char* given_title)
{
    *plug = (PlimPlug){
        .display = gdk_x11_get_default_xdisplay(), .frame = frame, .given_title = given_title};
    watch_ancestors(plug);
    const PlimSize size = plim_x11_size(plug->display, frame);
    if (size.width_px == 0) {
        return false;
    }
    plug->widget = gtk_plug_new(frame);
    gtk_widget_add_events(plug->widget, GDK_VISIBILITY_NOTIFY_MASK);
    set_size(plug, size);
    return true;
}

void plim_plug_show(PlimPlug* plug, PlimPanel* panel)
{
    plug->panel = panel;
    gtk_container_add(GTK_CONTAINER(plug->widget), plim_panel_widget(panel));
    gtk_widget_show(plim_panel_widget(panel));
    gtk_widget_show(plug->widget);
    gtk_window_set_focus(GTK_WINDOW(plug->widget), NULL);
    XMapWindow(plug->display, own_window(plug));

    plim_drops_init(plug);
    gdk_window_add_filter(NULL, filter_event, plug);
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, adopt_dialog, plug,
                               NULL);
    update_visibility(plug);
}

void plim_plug_release(PlimPlug* plug)
{
    gdk_window_remove_filter(NULL, filter_event, plug);
    plim_panel_set_visible(plug->panel, false);
}
