// The shim's own connection to the X server. Xlib's error handlers belong to the whole process,
// and most hosts' end it, so no error of this connection may reach them.
#ifndef PLIM_UI_SHIM_CONNECTION_H
#define PLIM_UI_SHIM_CONNECTION_H

#include <X11/Xlib.h>

#include <stdbool.h>

/// Opens $DISPLAY, or returns null. A request that fails on it, as when the host has already
/// destroyed our window, does nothing.
Display* plim_connection_open(void);

/// Whether the server is still there. Ask before any Xlib call, since Xlib ends the process when
/// it finds that out for itself.
bool plim_connection_is_alive(Display* display);

/// Also destroys the windows that were made on it.
void plim_connection_close(Display* display);

#endif
