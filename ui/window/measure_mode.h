// Changes of the Measure control. Entering Timeline drops the running measurement, so the user is
// asked first if that holds any sound. A new instance enters Timeline by itself when the host first
// rolls, or offers to if that would drop something.
#ifndef PLIM_UI_WINDOW_MEASURE_MODE_H
#define PLIM_UI_WINDOW_MEASURE_MODE_H

#include "ui/window/model/model.h"

typedef struct PlimMeasureMode PlimMeasureMode;

/// Becomes the model's filter. `banner` is for its messages alone.
PlimMeasureMode* plim_measure_mode_new(PlimModel* model, GtkWidget* banner);

/// Call while the banner still exists.
void plim_measure_mode_free(PlimMeasureMode* mode);

/// Call after the model has taken in each message, and before the spectrum is turned on for it.
void plim_measure_mode_receive(PlimMeasureMode* mode, const PlimMessage* message);

#endif
