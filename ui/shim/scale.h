// The one factor that sizes both the shim's window and what is drawn in it.
#ifndef PLIM_UI_SHIM_SCALE_H
#define PLIM_UI_SHIM_SCALE_H

#include <X11/Xlib.h>

#include <stdint.h>

/// From PLIM_MIN_SCALE_PERCENT to PLIM_MAX_SCALE_PERCENT. It is the first there is of the host's
/// factor (0 for none), GDK_SCALE, the desktop's XSETTINGS, and the resource Xft.dpi.
uint32_t plim_scale_percent(Display* display, float host_factor);

#endif
