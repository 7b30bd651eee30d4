// The buttons beside the spectrum's keys.
#ifndef PLIM_UI_WINDOW_MIX_SPECTRUM_TOOLS_H
#define PLIM_UI_WINDOW_MIX_SPECTRUM_TOOLS_H

#include "ui/window/mix/reference_loader.h"

/// In a narrow place it leaves out the channels, which are in the settings too.
GtkWidget* plim_spectrum_tools_new(PlimModel* model, PlimReferenceLoader* loader);

#endif
