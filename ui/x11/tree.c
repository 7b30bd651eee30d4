#include "ui/x11/tree.h"

#include <X11/Xatom.h>

#include <stdio.h>

Window plim_x11_parent(Display* display, Window window)
{
    Window root = None;
    Window parent = None;
    Window* children = NULL;
    unsigned count = 0;
    XQueryTree(display, window, &root, &parent, &children, &count);
    XFree(children);
    return parent == root ? None : parent;
}

/// Whether a window has a property at all, or with `wanted` in its list of atoms.
static bool has_property(Display* display, Window window, const char* name, const char* wanted)
{
    Atom type = None;
    int format = 0;
    unsigned long count = 0;
    unsigned long rest = 0;
    unsigned char* data = NULL;
    XGetWindowProperty(display, window, XInternAtom(display, name, False), 0, 64, False,
                       AnyPropertyType, &type, &format, &count, &rest, &data);
    bool found = !wanted && type != None;
    for (unsigned long i = 0; wanted && type == XA_ATOM && format == 32 && i < count; ++i) {
        found |= ((const Atom*)(const void*)data)[i] == XInternAtom(display, wanted, False);
    }
    XFree(data);
    return found;
}

Window plim_x11_top(Display* display, Window window)
{
    Window managed = None;
    Window outermost = None;
    for (; window != None; window = plim_x11_parent(display, window)) {
        outermost = window;
        managed = has_property(display, window, "WM_STATE", NULL) ? window : managed;
    }
    return managed != None ? managed : outermost;
}

PlimSize plim_x11_size(Display* display, Window window)
{
    XWindowAttributes attributes = {0};
    XGetWindowAttributes(display, window, &attributes);
    return (PlimSize){attributes.width, attributes.height};
}

PlimSize plim_x11_margins(Display* display, Window window)
{
    const PlimSize outer = plim_x11_size(display, plim_x11_top(display, window));
    const PlimSize inner = plim_x11_size(display, window);
    return (PlimSize){outer.width_px - inner.width_px, outer.height_px - inner.height_px};
}

bool plim_x11_are_narrow(PlimSize margins)
{
    return margins.width_px >= 0 && margins.width_px <= 64 && margins.height_px >= 0 &&
           margins.height_px <= 256;
}

void plim_x11_resize(Display* display, Window window, PlimSize size)
{
    XResizeWindow(display, window, (unsigned)size.width_px, (unsigned)size.height_px);
}

bool plim_x11_is_viewable(Display* display, Window window)
{
    XWindowAttributes attributes;
    return XGetWindowAttributes(display, window, &attributes) && attributes.map_state == IsViewable;
}

bool plim_x11_is_minimised(Display* display, Window top)
{
    return has_property(display, top, "_NET_WM_STATE", "_NET_WM_STATE_HIDDEN");
}

void plim_x11_read_title(Display* display, Window window, char* title, size_t size)
{
    const Atom properties[] = {XInternAtom(display, "_NET_WM_NAME", False), XA_WM_NAME};
    title[0] = '\0';
    for (size_t i = 0; i < sizeof properties / sizeof *properties && !title[0]; ++i) {
        Atom type = None;
        int format = 0;
        unsigned long count = 0;
        unsigned long rest = 0;
        unsigned char* data = NULL;
        XGetWindowProperty(display, window, properties[i], 0, (long)size / 4, False,
                           AnyPropertyType, &type, &format, &count, &rest, &data);
        // Xlib ends the data with a zero.
        snprintf(title, size, "%s", data && format == 8 ? (const char*)data : "");
        XFree(data);
    }
}

bool plim_x11_has_property(Display* display, Window window, const char* name)
{
    return has_property(display, window, name, NULL);
}
