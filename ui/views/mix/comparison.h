// The mix's figures beside the reference's.
#ifndef PLIM_UI_VIEWS_MIX_COMPARISON_H
#define PLIM_UI_VIEWS_MIX_COMPARISON_H

#include "ui/views/common/view.h"

#define PLIM_COMPARISON_HEIGHT 126.0

/// Both are blank without a reference.
PlimViewDraw plim_comparison_draw;
PlimViewSpeak plim_comparison_speak;

#endif
