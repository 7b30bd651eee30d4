// The GtkPlug that fills the shim's window. The shim is no GtkSocket, so the plug maps and sizes
// itself. It also watches the host's windows around it, to know when it cannot be seen.
#ifndef PLIM_UI_PROCESS_PLUG_H
#define PLIM_UI_PROCESS_PLUG_H

#include "ui/window/panel.h"

#include <gtk/gtkx.h>

#include <stdbool.h>

typedef struct {
    GtkWidget* widget;
    Display* display;
    Window frame;
    Window top; ///< The host's window around the frame, or the frame when it stands alone
    const char* given_title;
    PlimPanel* panel;
    bool obscured;
    bool visible;
    Window drop_source; ///< Of the drag that was last over `top`
} PlimPlug;

/// Makes the empty plug. Returns false when there is no such window as `frame`. `given_title` is
/// the host's ui:windowTitle, and must last as long as the plug.
bool plim_plug_init(PlimPlug* plug, Window frame, const char* given_title);

/// Shows the panel and keeps it told of its visibility. Quits GTK's main loop when the frame goes.
void plim_plug_show(PlimPlug* plug, PlimPanel* panel);

/// Stops calling the panel. Call before freeing it.
void plim_plug_release(PlimPlug* plug);

#endif
