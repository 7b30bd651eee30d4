// The ends of the loudness scale that fits the programme. It follows the whole programme's figures
// and not the moment's, in large steps, and gives room back only when much is unused: so it moves
// rarely.
#ifndef PLIM_UI_VIEWS_COMMON_LOUDNESS_FIT_H
#define PLIM_UI_VIEWS_COMMON_LOUDNESS_FIT_H

#include "ui/views/common/view.h"

/// Both ends are multiples of this.
#define PLIM_FIT_STEP_LU 6

/// The data's `fit`, moved if its figures or limits call for that. Fitting the result again with
/// the same figures changes nothing.
PlimLoudnessFit plim_loudness_fit(const PlimViewData* data);

#endif
