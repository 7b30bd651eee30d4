// The places in a programme that need a listen: ceiling breaks, runs of overs and long passages
// out of phase. Times are good to one slot. Nothing here allocates.
#ifndef PLIM_DSP_HISTORY_EVENTS_H
#define PLIM_DSP_HISTORY_EVENTS_H

#include "dsp/history/slot.h"
#include "dsp/history/store.h"

#include <stdint.h>

/// A list keeps the earliest this many events, and counts the rest.
#define PLIM_MAX_EVENTS 1000U

/// Events of one kind and channel with less than this between them are one event.
#define PLIM_EVENT_MERGE_SLOTS 10

/// A passage is out of phase when the correlation is below this for at least so many slots.
#define PLIM_EVENT_PHASE_PERCENT (-30)
#define PLIM_EVENT_PHASE_SLOTS 20U

typedef enum {
    PLIM_EVENT_CEILING, ///< `size` is the highest true peak's distance above the ceiling, in dB
    PLIM_EVENT_OVERS,   ///< `size` is the number of samples
    PLIM_EVENT_PHASE,   ///< `size` is the lowest correlation; `channel` is 0 and means L and R
} PlimEventKind;

typedef struct {
    PlimSpan span;
    PlimEventKind kind;
    uint32_t channel; ///< From 0
    double size;
} PlimEvent;

/// An event that later slots may still extend.
typedef struct {
    PlimEvent event;
    uint64_t slot_count; ///< 0 when there is none
} PlimOpenEvent;

typedef struct {
    PlimEvent events[PLIM_MAX_EVENTS]; ///< By start, then kind, then channel
    uint32_t count;
    uint64_t omitted_count; ///< Events past the cap
    uint32_t channel_count;
    float ceiling_dbtp;
    PlimOpenEvent open[2 * PLIM_MAX_CHANNELS + 1];
} PlimEventList;

/// Makes a list from a stream of any length: begin, add each slot once in rising order, end.
void plim_events_begin(PlimEventList* list, uint32_t channel_count, float ceiling_dbtp);
void plim_events_add(PlimEventList* list, int64_t index, const PlimSlot* slot);
void plim_events_end(PlimEventList* list);

/// Makes the list of a whole store.
void plim_events_scan(PlimEventList* list, const PlimStore* store, float ceiling_dbtp);

/// The word for a kind in exports: "ceiling", "overs" or "phase".
const char* plim_event_kind_word(PlimEventKind kind);

#endif
