// The buttons above the lanes, and the list's scrollbar.
#ifndef PLIM_UI_WINDOW_TRACKS_TRACKS_TOOLS_H
#define PLIM_UI_WINDOW_TRACKS_TRACKS_TOOLS_H

#include "ui/window/tracks/track_actions.h"

/// With less width than PLIM_TRACK_TOOLS_WIDTH and PLIM_LANE_TOOLS_WIDTH, it drops the lanes'
/// tools.
GtkWidget* plim_tracks_tools_new(PlimTrackActions* actions);

GtkWidget* plim_tracks_scrollbar_new(PlimTracksState* state);

#endif
