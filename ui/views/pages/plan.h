// The state of one layout pass, and the groups of parts that several pages place alike.
#ifndef PLIM_UI_VIEWS_PAGES_PLAN_H
#define PLIM_UI_VIEWS_PAGES_PLAN_H

#include "ui/views/pages/arrangement.h"

/// The gap between two panes, in logical pixels.
#define PLIM_GUTTER 2.0

/// The least for a figure with its name and unit.
#define PLIM_FIGURE_HEIGHT 56.0

/// Of the correlation meter and of the balance meter.
#define PLIM_GAUGE_HEIGHT 42.0

typedef struct {
    PlimArrangement* out;
    const PlimViewData* data;
    double growth; ///< From 1: how much larger than the default size the window is
    bool wants_stereo;
    bool wants_events;
} PlimPlan;

/// Places a page's parts in `rect`, which is what the bars and the status line leave.
typedef void PlimPlacePage(const PlimPlan* plan, PlimRect rect);

/// Takes a pane of whole pixels, and the gutter beside it, with one of the plim_rect_cut functions.
PlimRect plim_pane_cut(PlimRect (*cut)(PlimRect*, double), PlimRect* rect, double length);

/// Shares `row` evenly among `count` consecutive parts.
void plim_place_row(const PlimPlan* plan, PlimRect row, PlimPart first, uint32_t count);

/// The history under its legend and tools.
void plim_place_history(const PlimPlan* plan, PlimRect rect);

/// The goniometer above the correlation and balance meters.
void plim_place_stereo(const PlimPlan* plan, PlimRect pane);

#endif
