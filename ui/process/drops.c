#include "ui/process/drops.h"

#include "ui/x11/tree.h"

#include <X11/Xatom.h>

static Atom atom(const char* name)
{
    return gdk_x11_get_xatom_by_name(name);
}

void plim_drops_attract(const PlimPlug* plug)
{
    const Window own = gtk_plug_get_id(GTK_PLUG(plug->widget));
    // GTK 3 and Qt call every top window aware, whether or not anything in it takes a drop.
    if (plim_x11_has_property(plug->display, plug->top, "XdndAware") &&
        !plim_x11_are_narrow(plim_x11_margins(plug->display, plug->frame))) {
        return;
    }
    if (plug->top == plug->frame) {
        const Atom version = 5;
        XChangeProperty(plug->display, plug->top, atom("XdndAware"), XA_ATOM, 32, PropModeReplace,
                        (const unsigned char*)&version, 1);
    }
    // A proxy has to name itself too.
    const Window owners[] = {own, plug->top};
    for (size_t i = 0; i < G_N_ELEMENTS(owners); ++i) {
        XChangeProperty(plug->display, owners[i], atom("XdndProxy"), XA_WINDOW, 32, PropModeReplace,
                        (const unsigned char*)&own, 1);
    }
}

/// Both answers have a bit for yes, and the action at a place of their own.
static void answer(const PlimPlug* plug, const char* kind, bool is_yes, size_t action_place)
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = plug->drop_source,
                                .message_type = atom(kind),
                                .format = 32,
                                .data.l = {(long)plug->top, is_yes}}};
    event.xclient.data.l[action_place] = is_yes ? (long)atom("XdndActionCopy") : (long)None;
    XSendEvent(plug->display, plug->drop_source, False, NoEventMask, &event);
}

static void on_received(GtkWidget* widget, GtkSelectionData* data, guint time, const PlimPlug* plug)
{
    (void)widget, (void)time;
    g_auto(GStrv) uris = gtk_selection_data_get_uris(data);
    answer(plug, "XdndFinished", uris != NULL, 2);
    plim_panel_drop(plug->panel, uris);
}

void plim_drops_init(PlimPlug* plug)
{
    g_signal_connect(plug->widget, "selection-received", G_CALLBACK(on_received), plug);
}

bool plim_drops_handle(PlimPlug* plug, const XEvent* event)
{
    const XClientMessageEvent* const message = &event->xclient;
    if (event->type != ClientMessage || message->window != plug->top) {
        return false;
    }
    if (message->message_type == atom("XdndPosition")) {
        plug->drop_source = (Window)message->data.l[0];
        answer(plug, "XdndStatus", true, 4);
        return true;
    }
    if (message->message_type == atom("XdndDrop")) {
        // Qt knows a drop by its timestamp, and refuses a request with any other.
        gtk_selection_convert(plug->widget, gdk_atom_intern_static_string("XdndSelection"),
                              gdk_atom_intern_static_string("text/uri-list"),
                              (guint32)message->data.l[2]);
        return true;
    }
    return false;
}
