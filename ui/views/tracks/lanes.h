// The lanes under their time axis, with the selection, the playhead and the readout at the pointer.
#ifndef PLIM_UI_VIEWS_TRACKS_LANES_H
#define PLIM_UI_VIEWS_TRACKS_LANES_H

#include "ui/views/tracks/tracks.h"

/// The part of `rect` that the time in view spans.
PlimRect plim_lanes_field(PlimRect rect);

PlimViewDraw plim_lanes_draw;
PlimViewSpeak plim_lanes_speak;

#endif
