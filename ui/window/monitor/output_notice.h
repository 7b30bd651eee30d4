// The notice of what the monitor plugin lets the user hear. While that is anything but the plain
// input it is solid amber, warns of a realtime export, and is a button that switches it all off.
#ifndef PLIM_UI_WINDOW_MONITOR_OUTPUT_NOTICE_H
#define PLIM_UI_WINDOW_MONITOR_OUTPUT_NOTICE_H

#include "ui/window/model/model.h"

/// It has two lines, and shortens them to its width.
GtkWidget* plim_output_notice_new(PlimModel* model);

#endif
