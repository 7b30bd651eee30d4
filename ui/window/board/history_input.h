// Zooming, scrolling and selecting in the history, by pointer, by keyboard and by its buttons.
#ifndef PLIM_UI_WINDOW_BOARD_HISTORY_INPUT_H
#define PLIM_UI_WINDOW_BOARD_HISTORY_INPUT_H

#include "ui/window/model/model.h"

/// Makes the history's tile answer to the pointer and the keyboard.
void plim_history_input_attach(GtkWidget* tile, PlimModel* model);

/// The buttons beside the legend.
GtkWidget* plim_history_tools_new(PlimModel* model);

#endif
