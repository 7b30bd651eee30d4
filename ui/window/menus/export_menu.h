// The export menu, and the dialog that asks where to save.
#ifndef PLIM_UI_WINDOW_MENUS_EXPORT_MENU_H
#define PLIM_UI_WINDOW_MENUS_EXPORT_MENU_H

#include "ui/window/model/model.h"

typedef struct PlimExporter PlimExporter;

/// It says in `banner` how each export went.
PlimExporter* plim_exporter_new(PlimModel* model, GtkWidget* banner);

/// Closes the dialog if it is open.
void plim_exporter_free(PlimExporter* exporter);

/// A button that drops the menu down. There may be several.
GtkWidget* plim_exporter_button_new(PlimExporter* exporter);

#endif
