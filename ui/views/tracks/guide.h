// What the Tracks page says in place of its list while it has none: why, and what to do.
#ifndef PLIM_UI_VIEWS_TRACKS_GUIDE_H
#define PLIM_UI_VIEWS_TRACKS_GUIDE_H

#include "ui/views/tracks/tracks.h"

PlimViewDraw plim_track_guide_draw;
PlimViewSpeak plim_track_guide_speak;

#endif
