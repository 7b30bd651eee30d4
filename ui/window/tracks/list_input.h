// The pointer and the keys on the list of Tracks, and its menu.
#ifndef PLIM_UI_WINDOW_TRACKS_LIST_INPUT_H
#define PLIM_UI_WINDOW_TRACKS_LIST_INPUT_H

#include "ui/window/tracks/track_actions.h"

void plim_list_input_attach(GtkWidget* tile, PlimTrackActions* actions);

/// Scrolls the list by a wheel's steps. `rest` keeps what has not yet added up to a line.
void plim_list_scroll(PlimTracksState* state, double steps, double* rest);

#endif
