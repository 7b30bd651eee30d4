// The references as a menu: which one is shown, and adding and removing them.
#ifndef PLIM_UI_WINDOW_MIX_REFERENCE_MENU_H
#define PLIM_UI_WINDOW_MIX_REFERENCE_MENU_H

#include "ui/window/mix/reference_loader.h"

/// A button that names the reference that is shown, and drops the menu down. There may be several.
GtkWidget* plim_reference_button_new(PlimModel* model, PlimReferenceLoader* loader);

#endif
