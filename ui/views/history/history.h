// The history: the curves on their axes, with the playhead, the selection and the readout under
// the pointer; and the line above it, which holds the legend or the selection's figures.
#ifndef PLIM_UI_VIEWS_HISTORY_HISTORY_H
#define PLIM_UI_VIEWS_HISTORY_HISTORY_H

#include "ui/views/common/view.h"

/// The part of `rect` that the curves fill.
PlimRect plim_history_plot(PlimRect rect);

/// The slots between the labels of a time axis that has so many in a logical pixel.
int64_t plim_history_time_step(double slots_per_px);

PlimViewDraw plim_history_draw;
PlimViewSpeak plim_history_speak;

PlimViewDraw plim_legend_draw;
PlimViewSpeak plim_legend_speak;

#endif
