// The verdict in plain words: how the programme stands against its limits, what gain would meet
// the target, and whether the other limits allow it.
#ifndef PLIM_UI_VIEWS_PROGRAMME_ADVICE_H
#define PLIM_UI_VIEWS_PROGRAMME_ADVICE_H

#include "ui/views/common/view.h"

typedef struct {
    PlimIcon icon;
    PlimColour colour;
    float gain_db;
    PlimText headline;
    PlimText detail;
    PlimText brief; ///< A shorter headline, or ""
} PlimAdvice;

/// Judges the loudness, the ceiling or both, and the short-term limit if there is one.
PlimAdvice plim_advice_make(const PlimLimits* limits, const PlimReadings* readings,
                            bool judge_loudness, bool judge_ceiling);

/// The part of a view's `rect` that its plate fills.
PlimRect plim_advice_plate(PlimRect rect);

/// In a low rectangle it draws the headline alone.
void plim_advice_draw(PlimScene* scene, PlimRect rect, const PlimAdvice* advice);

#endif
