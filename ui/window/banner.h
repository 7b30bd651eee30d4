// A line under the toolbar that says how an export went. Good news goes by itself, and bad news
// stays until it is closed.
#ifndef PLIM_UI_WINDOW_BANNER_H
#define PLIM_UI_WINDOW_BANNER_H

#include "ui/window/model.h"

/// It starts hidden.
GtkWidget* plim_banner_new(const PlimModel* model);

/// `text` is plain text.
void plim_banner_show(GtkWidget* banner, bool is_failure, const char* text);

#endif
