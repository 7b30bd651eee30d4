// The presets as a menu, with a tick at each that the controls match.
#ifndef PLIM_UI_WINDOW_MENUS_PRESET_MENU_H
#define PLIM_UI_WINDOW_MENUS_PRESET_MENU_H

#include "ui/window/model/model.h"

/// A button that names the delivery preset in use, and drops the menu down.
GtkWidget* plim_preset_button_new(PlimModel* model);

/// The name of the delivery preset that the limits match, or "". Of several with equal values it
/// is the one that the user picked, or else all of them.
PlimText plim_preset_name_limits(const PlimModel* model);

#endif
