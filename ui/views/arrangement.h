// Where each part goes in a window of a given size. As the window shrinks, the goniometer and the
// events give way first, then the histogram, the history and the figures. The bars always stay.
#ifndef PLIM_UI_VIEWS_ARRANGEMENT_H
#define PLIM_UI_VIEWS_ARRANGEMENT_H

#include "ui/views/parts.h"

/// What is not shown has an empty rectangle. No two overlap.
typedef struct {
    PlimRect parts[PLIM_PART_COUNT];
    PlimRect history_tools; ///< This and the next two are for the window's own widgets
    PlimRect events;
    PlimRect find;
} PlimArrangement;

/// Uses the data's layout, side chain, PPM type and choices, and no readings.
PlimArrangement plim_arrange(double width, double height, const PlimViewData* data);

#endif
