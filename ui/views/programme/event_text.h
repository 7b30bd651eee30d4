// Events in words, for the window's list and the report.
#ifndef PLIM_UI_VIEWS_PROGRAMME_EVENT_TEXT_H
#define PLIM_UI_VIEWS_PROGRAMME_EVENT_TEXT_H

#include "dsp/base/layout.h"
#include "dsp/history/events.h"
#include "ui/draw/format.h"
#include "ui/draw/palette.h"

typedef struct {
    PlimText time;
    const char* kind;
    PlimText channel;
    PlimText size; ///< With its unit
    PlimColour colour;
} PlimEventText;

/// The size of a broken ceiling is the true peak itself.
PlimEventText plim_events_describe(const PlimEventList* list, uint32_t index,
                                   const PlimLayout* layout);

/// How many events there are, of which `shown` are listed: "3", or "first 40 of 1204".
PlimText plim_events_describe_count(const PlimEventList* list, uint32_t shown);

#endif
