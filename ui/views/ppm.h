// The programme meter: each broadcast type on its own scale, and the three plain detectors in
// their chosen unit. For every type but PLIM_PPM_OFF.
#ifndef PLIM_UI_VIEWS_PPM_H
#define PLIM_UI_VIEWS_PPM_H

#include "ui/views/view.h"

PlimViewDraw plim_ppm_draw;
PlimViewSpeak plim_ppm_speak;

#endif
