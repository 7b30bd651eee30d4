// The toolbar. As it narrows it drops its labels and then its lists, which are in the settings
// too. Pause, Reset and Settings always stay, with Pause first.
#ifndef PLIM_UI_WINDOW_MENUS_TOOLBAR_H
#define PLIM_UI_WINDOW_MENUS_TOOLBAR_H

#include "ui/window/menus/export_menu.h"

/// In logical pixels.
#define PLIM_TOOLBAR_HEIGHT 38.0

/// `banner` is for Reset's question alone.
GtkWidget* plim_toolbar_new(PlimModel* model, PlimExporter* exporter, GtkWidget* banner);

/// The toggle that opens the settings.
GtkToggleButton* plim_toolbar_settings_button(GtkWidget* toolbar);

/// Starts a new measurement. Erasing a timeline takes a second call, which the banner asks for.
void plim_toolbar_reset(GtkWidget* toolbar);

/// Drops the export menu down, whether or not there is room for its button.
void plim_toolbar_open_export(GtkWidget* toolbar);

#endif
