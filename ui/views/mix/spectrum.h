// The spectrum with its scale and the readout under the pointer, and the line of keys above it.
#ifndef PLIM_UI_VIEWS_MIX_SPECTRUM_H
#define PLIM_UI_VIEWS_MIX_SPECTRUM_H

#include "ui/views/common/view.h"

PlimViewDraw plim_spectrum_draw;
PlimViewSpeak plim_spectrum_speak;

PlimViewDraw plim_spectrum_key_draw;

#endif
