// The list of events. Picking one shows it in the history.
#ifndef PLIM_UI_WINDOW_BOARD_EVENT_PANE_H
#define PLIM_UI_WINDOW_BOARD_EVENT_PANE_H

#include "ui/window/model/model.h"

GtkWidget* plim_event_pane_new(PlimModel* model);

/// Takes note of a change to the history. The list follows when the figures are next renewed, but
/// no more than twice a second, and only while it can be seen.
void plim_event_pane_apply_change(GtkWidget* pane, PlimMirrorChange change);

#endif
