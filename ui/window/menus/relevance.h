// Which settings do something in the present mode. The others are hidden, and keep their values.
#ifndef PLIM_UI_WINDOW_MENUS_RELEVANCE_H
#define PLIM_UI_WINDOW_MENUS_RELEVANCE_H

#include "ui/window/widgets/controls.h"

/// Shows `widget` only while the setting matters.
void plim_relevance_bind(GtkWidget* widget, PlimModel* model, PlimSetting setting);

#endif
