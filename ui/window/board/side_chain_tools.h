// The side chain's buttons in the status line: its menu, Find, and Keep spectrum. It shows as many
// as its width holds.
#ifndef PLIM_UI_WINDOW_BOARD_SIDE_CHAIN_TOOLS_H
#define PLIM_UI_WINDOW_BOARD_SIDE_CHAIN_TOOLS_H

#include "ui/window/model/model.h"

/// While the side chain is silent, a click on its `tile` opens the menu too.
GtkWidget* plim_side_chain_tools_new(PlimModel* model, GtkWidget* tile);

/// Opens the menu, at any size of the window.
void plim_side_chain_tools_open(GtkWidget* tools);

#endif
