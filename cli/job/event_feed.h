// Feeds an engine's slots to an event list as they are written, so that a file may be longer
// than the engine's history.
#ifndef PLIM_CLI_JOB_EVENT_FEED_H
#define PLIM_CLI_JOB_EVENT_FEED_H

#include "dsp/engine.h"
#include "dsp/history/events.h"

#include <stdint.h>

/// Start it with a list that has been begun, and the rest zero.
typedef struct {
    PlimEventList* list;
    uint32_t write_count; ///< The engine's writes that have been seen
    int64_t open_slot;    ///< The latest slot, which may yet be written again
} PlimEventFeed;

/// Call at least once in PLIM_LEDGER_WRITES slots.
void plim_event_feed_drain(PlimEventFeed* feed, const PlimEngine* engine);

/// Call after plim_engine_finish(). Ends the list.
void plim_event_feed_end(PlimEventFeed* feed, const PlimEngine* engine);

#endif
