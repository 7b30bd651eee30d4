#include "dsp/history/events.h"

#include "dsp/base/verdict.h"

#include <math.h>
#include <string.h>

#define OPEN_COUNT (2 * PLIM_MAX_CHANNELS + 1)

void plim_events_begin(PlimEventList* list, uint32_t channel_count, float ceiling_dbtp)
{
    list->count = 0;
    list->omitted_count = 0;
    list->channel_count = channel_count;
    list->ceiling_dbtp = ceiling_dbtp;
    memset(list->open, 0, sizeof(list->open));
}

static bool comes_before(const PlimEvent* a, const PlimEvent* b)
{
    if (a->span.first != b->span.first) {
        return a->span.first < b->span.first;
    }
    return a->kind != b->kind ? a->kind < b->kind : a->channel < b->channel;
}

static void insert(PlimEventList* list, const PlimEvent* event)
{
    if (list->count == PLIM_MAX_EVENTS) {
        ++list->omitted_count;
        if (!comes_before(event, &list->events[PLIM_MAX_EVENTS - 1])) {
            return;
        }
        --list->count;
    }
    uint32_t place = list->count++;
    for (; place > 0 && comes_before(event, &list->events[place - 1]); --place) {
        list->events[place] = list->events[place - 1];
    }
    list->events[place] = *event;
}

static void close_event(PlimEventList* list, PlimOpenEvent* open)
{
    const uint64_t least = open->event.kind == PLIM_EVENT_PHASE ? PLIM_EVENT_PHASE_SLOTS : 1;
    if (open->slot_count >= least) {
        insert(list, &open->event);
    }
    open->slot_count = 0;
}

static double merge_sizes(PlimEventKind kind, double a, double b)
{
    if (kind == PLIM_EVENT_OVERS) {
        return a + b;
    }
    return kind == PLIM_EVENT_CEILING ? fmax(a, b) : fmin(a, b);
}

static void note(PlimEventList* list, PlimEventKind kind, uint32_t channel, int64_t index,
                 double size)
{
    PlimOpenEvent* const open = &list->open[kind * PLIM_MAX_CHANNELS + channel];
    if (open->slot_count > 0 && index - open->event.span.end >= PLIM_EVENT_MERGE_SLOTS) {
        close_event(list, open);
    }
    if (open->slot_count++ == 0) {
        open->event = (PlimEvent){{index, index + 1}, kind, channel, size};
    } else {
        open->event.span.end = index + 1;
        open->event.size = merge_sizes(kind, open->event.size, size);
    }
}

void plim_events_add(PlimEventList* list, int64_t index, const PlimSlot* slot)
{
    for (uint32_t channel = 0; channel < list->channel_count; ++channel) {
        const float true_peak_dbtp = plim_level_decode(slot->channels[channel].true_peak);
        if (plim_verdict_breaks_ceiling(true_peak_dbtp, list->ceiling_dbtp)) {
            note(list, PLIM_EVENT_CEILING, channel, index,
                 (double)(true_peak_dbtp - list->ceiling_dbtp));
        }
        if (slot->channels[channel].overs > 0) {
            note(list, PLIM_EVENT_OVERS, channel, index, slot->channels[channel].overs);
        }
    }
    if (slot->correlation_percent < PLIM_EVENT_PHASE_PERCENT) {
        note(list, PLIM_EVENT_PHASE, 0, index, slot->correlation_percent / 100.0);
    }
}

void plim_events_end(PlimEventList* list)
{
    for (uint32_t i = 0; i < OPEN_COUNT; ++i) {
        close_event(list, &list->open[i]);
    }
}

void plim_events_scan(PlimEventList* list, const PlimStore* store, float ceiling_dbtp)
{
    plim_events_begin(list, plim_store_channel_count(store), ceiling_dbtp);
    const PlimSpan span = plim_store_span(store);
    for (int64_t index = span.first; index < span.end; ++index) {
        PlimSlot slot;
        if (plim_store_read(store, index, &slot)) {
            plim_events_add(list, index, &slot);
        }
    }
    plim_events_end(list);
}

const char* plim_event_kind_word(PlimEventKind kind)
{
    static const char* const words[] = {
        [PLIM_EVENT_CEILING] = "ceiling",
        [PLIM_EVENT_OVERS] = "overs",
        [PLIM_EVENT_PHASE] = "phase",
    };
    return words[kind];
}
