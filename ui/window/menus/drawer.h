// The settings: every control input and view choice, in a drawer that scrolls.
#ifndef PLIM_UI_WINDOW_MENUS_DRAWER_H
#define PLIM_UI_WINDOW_MENUS_DRAWER_H

#include "ui/window/menus/export_menu.h"
#include "ui/window/mix/reference_loader.h"

/// In logical pixels, when there is room.
#define PLIM_DRAWER_WIDTH 300.0

GtkWidget* plim_drawer_new(PlimModel* model, PlimExporter* exporter, PlimReferenceLoader* loader);

/// Prepares it for a width in logical pixels: in a narrow one, names go above their controls.
void plim_drawer_fit(GtkWidget* drawer, double width);

#endif
