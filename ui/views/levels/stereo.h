// The stereo image: goniometer, correlation and balance.
#ifndef PLIM_UI_VIEWS_LEVELS_STEREO_H
#define PLIM_UI_VIEWS_LEVELS_STEREO_H

#include "ui/views/common/view.h"

/// The square in `rect` that the goniometer's picture fills.
PlimRect plim_scope_screen(PlimRect rect);

PlimViewDraw plim_scope_draw;

/// The trough in `rect` of the next two, from -1 at its left to +1 at its right.
PlimRect plim_stereo_trough(PlimRect rect);

PlimViewDraw plim_correlation_draw;
PlimViewSpeak plim_correlation_speak;

PlimViewDraw plim_balance_draw;
PlimViewSpeak plim_balance_speak;

#endif
