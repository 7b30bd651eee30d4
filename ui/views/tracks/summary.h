// The line above the list: how many Tracks there are, which time the figures are of, and what is
// amiss with them.
#ifndef PLIM_UI_VIEWS_TRACKS_SUMMARY_H
#define PLIM_UI_VIEWS_TRACKS_SUMMARY_H

#include "ui/views/tracks/tracks.h"

/// "All, 0:00 to 3:07", "Selection, 0:10.0 to 0:20.0" or "Last 10 s".
PlimText plim_tracks_name_span(const PlimTracksData* tracks);

PlimViewDraw plim_track_summary_draw;
PlimViewSpeak plim_track_summary_speak;

#endif
