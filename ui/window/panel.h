// The panel: everything inside the window, as one GTK widget. It knows nothing of sockets or
// embedding, and reaches the host only through PlimPanelHost. All calls are on the GTK thread.
//
// Sizes are in device pixels. GDK's own scale is always 1, and the panel scales what it draws.
#ifndef PLIM_UI_WINDOW_PANEL_H
#define PLIM_UI_WINDOW_PANEL_H

#include "protocol/message.h"
#include "protocol/variants.h"
#include "ui/window/model/host.h"

#include <gtk/gtk.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct PlimPanel PlimPanel;

/// `scale` is the host's or the desktop's factor, from 1 to 3, which the user may override.
/// The panel starts hidden.
PlimPanel* plim_panel_new(const PlimVariant* variant, double scale, const PlimPanelHost* host);
void plim_panel_free(PlimPanel* panel);

/// The widget to put in a GtkPlug or a GtkWindow, and then show with gtk_widget_show().
GtkWidget* plim_panel_widget(PlimPanel* panel);

/// While visible the panel keeps asking the plugin for updates. While hidden it does nothing.
void plim_panel_set_visible(PlimPanel* panel, bool visible);

/// The host's value of a port. Any index and value are safe.
void plim_panel_set_port(PlimPanel* panel, uint32_t index, float value);

/// A decoded message from the plugin.
void plim_panel_receive(PlimPanel* panel, const PlimMessage* message);

/// Takes files that were dropped outside its own widget. `uris` ends with null, or is null.
void plim_panel_drop(PlimPanel* panel, char** uris);

/// The name that a Track takes if it has none as its window opens. It may be null.
void plim_panel_suggest_name(PlimPanel* panel, const char* name);

/// Messages were dropped on the way: asks the plugin to greet it again.
void plim_panel_resynchronise(PlimPanel* panel);

#endif
