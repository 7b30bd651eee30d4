// Find: has the plugin measure the side chain's delay and the make-up gain, and sets the two
// controls. It tells its progress and its outcome in the banner, and closing that stops it.
#ifndef PLIM_UI_WINDOW_MONITOR_FIND_H
#define PLIM_UI_WINDOW_MONITOR_FIND_H

#include "ui/window/model/model.h"

/// Carries out a search whenever the model asks for one, for as long as `banner` lasts.
void plim_find_attach(GtkWidget* banner, PlimModel* model);

/// Starts a search, or stops the one under way. Returns false if the plugin has no side chain.
bool plim_find_toggle(PlimModel* model);

/// A button that does so. There may be several.
GtkWidget* plim_find_button_new(PlimModel* model, const char* label);

#endif
