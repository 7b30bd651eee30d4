// A view choice as a row of buttons, of which one is lit.
#ifndef PLIM_UI_WINDOW_WIDGETS_SEGMENTS_H
#define PLIM_UI_WINDOW_WIDGETS_SEGMENTS_H

#include "ui/window/model/model.h"

/// The choice must have a list in its table. The buttons get `style_class`.
GtkWidget* plim_segments_new(PlimModel* model, PlimChoiceId id, const char* style_class);

#endif
