// The panel's own style sheet, which outranks the theme and the user's gtk.css.
#ifndef PLIM_UI_WINDOW_WIDGETS_STYLE_H
#define PLIM_UI_WINDOW_WIDGETS_STYLE_H

#include "ui/draw/scene.h"

#include <gtk/gtk.h>

/// Styles every widget of the class "plimsoll" on the default screen, and all that is in it.
GtkCssProvider* plim_style_install(void);
void plim_style_remove(GtkCssProvider* style);

/// Loads the sheet with the look's colours, and its lengths at the look's scale.
void plim_style_load(GtkCssProvider* style, const PlimLook* look);

#endif
