// The tracks' mean spectra by third of an octave: the chosen one against the one that covers it and
// the rest, over a strip that names the largest share of each band. With none chosen it shows
// the pair that overlaps most.
#ifndef PLIM_UI_VIEWS_TRACKS_TRACK_SPECTRUM_H
#define PLIM_UI_VIEWS_TRACKS_TRACK_SPECTRUM_H

#include "ui/views/mix/plot.h"
#include "ui/views/tracks/tracks.h"

PlimPlotPaint plim_track_spectrum_paint;

/// Its frequency axis is plim_frequency_plot()'s.
PlimViewDraw plim_track_spectrum_draw;
PlimViewSpeak plim_track_spectrum_speak;

#endif
