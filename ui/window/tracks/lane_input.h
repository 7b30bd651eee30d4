// The pointer and the keys on the lanes: the readout, the selection, zoom and scrolling.
#ifndef PLIM_UI_WINDOW_TRACKS_LANE_INPUT_H
#define PLIM_UI_WINDOW_TRACKS_LANE_INPUT_H

#include "ui/window/tracks/track_actions.h"

void plim_lane_input_attach(GtkWidget* tile, PlimTrackActions* actions);

#endif
