// The user's moves through the history, whichever widget or key they come from.
#ifndef PLIM_UI_WINDOW_MODEL_HISTORY_ACTIONS_H
#define PLIM_UI_WINDOW_MODEL_HISTORY_ACTIONS_H

#include "ui/window/model/model.h"

/// One step, about the time that is `anchor` of the way across, from 0 to 1.
void plim_history_zoom(PlimModel* model, bool inward, double anchor);

/// Puts this time, in slots, at the left edge.
void plim_history_scroll_to(PlimModel* model, double left);

/// Keeps the newest time in view from now on.
void plim_history_go_live(PlimModel* model);

void plim_history_zoom_in(PlimModel* model);
void plim_history_zoom_out(PlimModel* model);

/// Shows all that there is, or goes back from that to following the newest time.
void plim_history_toggle_all(PlimModel* model);

/// Selects a span and brings it into view, close enough to see.
void plim_history_show(PlimModel* model, PlimSpan span);

#endif
