// The menu that chooses the side chain: the ports, or any Track. The plugin holds the choice, so
// the menu shows what that last said.
#ifndef PLIM_UI_WINDOW_MONITOR_SIDE_CHAIN_MENU_H
#define PLIM_UI_WINDOW_MONITOR_SIDE_CHAIN_MENU_H

#include "ui/window/model/model.h"

/// A button that names the choice, and drops the menu down. There may be several.
GtkWidget* plim_side_chain_button_new(PlimModel* model);

/// Opens such a button's menu. Where the window has no room for the button, it opens over `place`.
void plim_side_chain_button_open(GtkWidget* button, GtkWidget* place);

/// A button that keeps the chosen Track's spectrum as a reference.
GtkWidget* plim_side_chain_keep_button_new(PlimModel* model);

#endif
