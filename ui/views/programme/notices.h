// The status line: what the meter is doing, and anything that the user has to know about it.
#ifndef PLIM_UI_VIEWS_PROGRAMME_NOTICES_H
#define PLIM_UI_VIEWS_PROGRAMME_NOTICES_H

#include "ui/views/common/view.h"

/// Every notice's title, the gravest first, and as much of its explanation as fits.
PlimViewDraw plim_notices_draw;
PlimViewSpeak plim_notices_speak;

#endif
