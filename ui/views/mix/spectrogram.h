// The spectrogram: the live curve over time, on the Mix page's frequency axis. The newest is at the
// top, and two signals have a lane each.
#ifndef PLIM_UI_VIEWS_MIX_SPECTROGRAM_H
#define PLIM_UI_VIEWS_MIX_SPECTROGRAM_H

#include "ui/views/common/view.h"

/// The readout is of this share of the time shown, around the cursor.
#define PLIM_SPECTROGRAM_READOUT_SHARE 0.02

PlimViewDraw plim_spectrogram_draw;
PlimViewSpeak plim_spectrogram_speak;

/// The colour scale, with its levels.
PlimViewDraw plim_spectrogram_legend_draw;

/// How far down its lane a place in the part is, from 0 to 1.
double plim_spectrogram_age_at(PlimRect rect, const PlimViewData* data, double y);

#endif
