// The programme meter: each broadcast type on its own scale, as bars or needles, and the three
// plain detectors in their chosen unit. It is blank while it is off.
#ifndef PLIM_UI_VIEWS_LEVELS_PPM_H
#define PLIM_UI_VIEWS_LEVELS_PPM_H

#include "ui/views/common/view.h"

/// Whether they are chosen, and the type is one that has them.
bool plim_ppm_has_needles(const PlimViewData* data);

PlimViewDraw plim_ppm_draw;
PlimViewSpeak plim_ppm_speak;

#endif
