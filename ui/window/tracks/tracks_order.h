// The order of the Tracks page's lines.
#ifndef PLIM_UI_WINDOW_TRACKS_TRACKS_ORDER_H
#define PLIM_UI_WINDOW_TRACKS_TRACKS_ORDER_H

#include "ui/views/tracks/tracks.h"

/// Fills `rows` as the choices say. Tracks that lack the figure come last either way, and equal
/// ones stay in the mixer's order.
void plim_tracks_sort(PlimTracksData* tracks, const PlimChoices* choices);

#endif
