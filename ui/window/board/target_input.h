// The destinations that are offered until there is a target, and choosing one by pointer or key.
#ifndef PLIM_UI_WINDOW_BOARD_TARGET_INPUT_H
#define PLIM_UI_WINDOW_BOARD_TARGET_INPUT_H

#include "ui/window/model/model.h"

/// Gives the model its destinations, and makes the verdict's tile answer to the pointer.
void plim_target_input_attach(GtkWidget* tile, PlimModel* model);

/// Takes the digit of a destination while they are offered. Returns false for any other key.
bool plim_target_input_key(PlimModel* model, guint key);

#endif
