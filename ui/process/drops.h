// Files that are dropped on the host's window. GTK programs offer a drop only to a top window, or
// to the proxy that it names, and GTK cannot be such a proxy. So this speaks that part of XDND.
#ifndef PLIM_UI_PROCESS_DROPS_H
#define PLIM_UI_PROCESS_DROPS_H

#include "ui/process/plug.h"

/// Takes the drops on the plug's top window, unless the host takes drops there itself.
void plim_drops_attract(const PlimPlug* plug);

/// Returns whether the event was part of such a drop.
bool plim_drops_handle(PlimPlug* plug, const XEvent* event);

#endif
