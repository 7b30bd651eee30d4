// The pointer and the keys under the list: a band's shares on the spectrum, and a click on a pair
// of tracks, which chooses one of them.
#ifndef PLIM_UI_WINDOW_TRACKS_FINDINGS_INPUT_H
#define PLIM_UI_WINDOW_TRACKS_FINDINGS_INPUT_H

#include "ui/window/tracks/tracks_state.h"

void plim_findings_input_attach(GtkWidget* spectrum, GtkWidget* overlap, PlimTracksState* state);

#endif
