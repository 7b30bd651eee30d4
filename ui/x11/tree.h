// Questions about X windows, which the shim and the window program both ask of the host's. A
// window may vanish at any moment, so the connection's errors must be trapped.
#ifndef PLIM_UI_X11_TREE_H
#define PLIM_UI_X11_TREE_H

#include "protocol/window_size.h"

#include <X11/Xlib.h>

#include <stdbool.h>
#include <stddef.h>

/// None for a child of the root.
Window plim_x11_parent(Display* display, Window window);

/// The window around this one that the window manager knows, or else the outermost. It may be the
/// window itself.
Window plim_x11_top(Display* display, Window window);

/// 0 by 0 when there is no such window.
PlimSize plim_x11_size(Display* display, Window window);

/// What its top window has around a window.
PlimSize plim_x11_margins(Display* display, Window window);

/// Whether a top window with these margins has room for no more than a bar of the host's.
bool plim_x11_are_narrow(PlimSize margins);

void plim_x11_resize(Display* display, Window window, PlimSize size);

/// Whether it and all its ancestors are mapped.
bool plim_x11_is_viewable(Display* display, Window window);

/// Whether the window manager has minimised a top window. A compositor may still keep it mapped.
bool plim_x11_is_minimised(Display* display, Window top);

/// A window's _NET_WM_NAME, or else its WM_NAME, cut to fit. It may be empty, or any bytes.
void plim_x11_read_title(Display* display, Window window, char* title, size_t size);

bool plim_x11_has_property(Display* display, Window window, const char* name);

#endif
