// The list of Tracks: for each a tick, its name and state, its live level and its figures.
#ifndef PLIM_UI_VIEWS_TRACKS_LIST_H
#define PLIM_UI_VIEWS_TRACKS_LIST_H

#include "ui/views/tracks/tracks.h"

/// The bottom of the live levels' scale, whose top is 0 LUFS.
#define PLIM_TRACK_LEAST_LEVEL_LUFS (-60.0F)

/// The figure that an order goes by, or NaN when the row has none.
float plim_track_figure(const PlimTrackRow* row, PlimTrackOrder order);

/// The band behind a chosen line.
void plim_track_draw_choice(PlimScene* scene, PlimRect line, bool is_chosen);

PlimViewDraw plim_track_list_draw;

/// The chosen track's line.
PlimViewSpeak plim_track_list_speak;

#endif
