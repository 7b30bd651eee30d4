// The monitor plugin's row: its switches, and the notice of what is heard. The notice stands beside
// them, or below in a narrow window, and always has its place, so that no switch moves the meters.
#ifndef PLIM_UI_WINDOW_MONITOR_MONITOR_ROW_H
#define PLIM_UI_WINDOW_MONITOR_MONITOR_ROW_H

#include "ui/window/model/model.h"

GtkWidget* plim_monitor_row_new(PlimModel* model);

/// Both in logical pixels.
double plim_monitor_row_height(double width);

#endif
