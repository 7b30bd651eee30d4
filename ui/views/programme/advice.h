// The verdict in plain words: how the programme stands against its limits, what gain would meet
// the target, and whether the other limits allow it.
#ifndef PLIM_UI_VIEWS_PROGRAMME_ADVICE_H
#define PLIM_UI_VIEWS_PROGRAMME_ADVICE_H

#include "dsp/base/verdict.h"
#include "ui/views/common/view.h"

typedef struct {
    PlimIcon icon;
    PlimColour colour;
    float gain_db;
    PlimText headline;
    PlimText detail;
    PlimText brief; ///< A shorter headline, or ""
} PlimAdvice;

/// For a specification of loudness, true peak or both, with or without a short-term limit.
PlimAdvice plim_advice_make(const PlimSpec* spec, const PlimReadings* readings);

/// The part of a view's `rect` that its plate fills.
PlimRect plim_advice_plate(PlimRect rect);

/// In a low rectangle it draws the headline alone.
void plim_advice_draw(PlimScene* scene, PlimRect rect, const PlimAdvice* advice);

#endif
