// Files that are dropped on the host's window. Programs offer a drop only to a top window, or to
// the proxy that it names, and GTK cannot be such a proxy. So this speaks that part of XDND.
//
// A Wayland compositor ignores the proxy, and only the program that made the top window hears from
// it. Its drops therefore come only when that is the shim, which passes them on.
#ifndef PLIM_UI_PROCESS_DROPS_H
#define PLIM_UI_PROCESS_DROPS_H

#include "ui/process/plug.h"

/// Call once, before any event is handled.
void plim_drops_init(PlimPlug* plug);

/// Takes the drops on the plug's top window, unless that has other uses and takes drops itself.
void plim_drops_attract(const PlimPlug* plug);

/// Returns whether the event was part of such a drop.
bool plim_drops_handle(PlimPlug* plug, const XEvent* event);

#endif
