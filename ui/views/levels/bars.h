// The level bars of the input, and for the compare plugin those of the side chain with the gain
// reduction between the two.
#ifndef PLIM_UI_VIEWS_LEVELS_BARS_H
#define PLIM_UI_VIEWS_LEVELS_BARS_H

#include "ui/views/common/view.h"

PlimViewDraw plim_bars_draw;
PlimViewSpeak plim_bars_speak;

/// While the side chain is silent, it says why, or how to get one.
PlimViewDraw plim_side_chain_draw;
PlimViewSpeak plim_side_chain_speak;

PlimViewDraw plim_reduction_draw;
PlimViewSpeak plim_reduction_speak;

#endif
