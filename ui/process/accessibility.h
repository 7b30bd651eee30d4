// GTK leaves a plug out of its program's accessibility tree, since a GtkSocket would put it in the
// host's. The shim cannot do that, and a screen reader would find no window at all.
#ifndef PLIM_UI_PROCESS_ACCESSIBILITY_H
#define PLIM_UI_PROCESS_ACCESSIBILITY_H

#include <gtk/gtk.h>

/// Lists the plug as the program's first window, under this name. Call once.
void plim_accessibility_publish(GtkWidget* plug, const char* name);

#endif
