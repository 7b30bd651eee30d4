#include "ui/views/programme/event_text.h"

#include <inttypes.h>

PlimEventText plim_events_describe(const PlimEventList* list, uint32_t index,
                                   const PlimLayout* layout)
{
    const PlimEvent* const event = &list->events[index];
    PlimEventText text = {
        .time = plim_format_slot(event->span.first),
        .channel = plim_format("%s", plim_speaker_label(layout->speakers[event->channel])),
        .colour = PLIM_COLOUR_RED,
    };
    switch (event->kind) {
    case PLIM_EVENT_CEILING:
        text.kind = "Ceiling";
        text.size = plim_format(
            "%s dBTP", plim_format_signed(list->ceiling_dbtp + (float)event->size, 2).text);
        break;
    case PLIM_EVENT_OVERS:
        text.kind = "Overs";
        text.size = plim_format("%s smp", plim_format_count((uint64_t)event->size).text);
        break;
    case PLIM_EVENT_PHASE:
        text.kind = "Phase";
        text.channel = (PlimText){"L/R"};
        text.size = plim_format_signed((float)event->size, 2);
        text.colour = PLIM_COLOUR_AMBER;
        break;
    }
    return text;
}

PlimText plim_events_describe_count(const PlimEventList* list, uint32_t shown)
{
    const uint64_t total = list->count + list->omitted_count;
    if (shown < total) {
        return plim_format("first %" PRIu32 " of %" PRIu64, shown, total);
    }
    return total > 0 ? plim_format("%" PRIu64, total) : (PlimText){"none"};
}
