// The window's verdict: the advice, or the destinations until there is a target.
#ifndef PLIM_UI_VIEWS_PROGRAMME_VERDICT_VIEW_H
#define PLIM_UI_VIEWS_PROGRAMME_VERDICT_VIEW_H

#include "ui/views/common/view.h"

PlimViewDraw plim_verdict_draw;
PlimViewSpeak plim_verdict_speak;

#endif
