#include "ui/shim/connection.h"

#include <X11/Xlibint.h>

#include <poll.h>
#include <stdint.h>

/// Xlib discards an error that its converter refuses, and converters belong to one connection.
static Bool refuse_error(Display* display, XErrorEvent* event, xError* wire)
{
    (void)display;
    (void)event;
    (void)wire;
    return False;
}

Display* plim_connection_open(void)
{
    Display* const display = XOpenDisplay(NULL);
    for (int code = 1; display && code <= UINT8_MAX; ++code) {
        XESetWireToError(display, code, refuse_error);
    }
    return display;
}

bool plim_connection_is_alive(Display* display)
{
    struct pollfd hangup = {.fd = XConnectionNumber(display), .events = POLLRDHUP};
    return poll(&hangup, 1, 0) <= 0;
}

void plim_connection_close(Display* display)
{
    // With this mark Xlib frees the connection without using it, and calls no fatal handler.
    if (!plim_connection_is_alive(display)) {
        display->flags |= XlibDisplayIOError;
    }
    XCloseDisplay(display);
}
