// The spectrum with its scale and the readout under the pointer, and the line of keys above it.
#ifndef PLIM_UI_VIEWS_MIX_SPECTRUM_H
#define PLIM_UI_VIEWS_MIX_SPECTRUM_H

#include "ui/views/common/view.h"

/// In a part that is lower, nothing is drawn.
#define PLIM_LEAST_SPECTRUM_HEIGHT 52.0

PlimViewDraw plim_spectrum_draw;
PlimViewSpeak plim_spectrum_speak;

PlimViewDraw plim_spectrum_key_draw;

#endif
