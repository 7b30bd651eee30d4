// Events in words, for the window's list and the report.
#ifndef PLIM_UI_VIEWS_EVENT_TEXT_H
#define PLIM_UI_VIEWS_EVENT_TEXT_H

#include "dsp/events.h"
#include "dsp/layout.h"
#include "ui/views/format.h"
#include "ui/views/palette.h"

typedef struct {
    PlimText time;
    const char* kind;
    PlimText channel;
    PlimText size; ///< With its unit
    PlimColour colour;
} PlimEventText;

PlimEventText plim_event_describe(const PlimEvent* event, const PlimLayout* layout);

/// How many events there are, of which `shown` are listed: "3", or "first 40 of 1204".
PlimText plim_events_describe_count(const PlimEventList* list, uint32_t shown);

#endif
