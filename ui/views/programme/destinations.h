// What stands in the verdict's place until there is a target: how the programme compares with each
// of the main destinations, and a warning if it breaks the limits on its peaks.
#ifndef PLIM_UI_VIEWS_PROGRAMME_DESTINATIONS_H
#define PLIM_UI_VIEWS_PROGRAMME_DESTINATIONS_H

#include "ui/views/common/view.h"

PlimViewDraw plim_destinations_draw;
PlimViewSpeak plim_destinations_speak;

/// Where a destination is drawn in a view of `rect`.
PlimRect plim_destination_place(PlimRect rect, uint32_t index);

#endif
