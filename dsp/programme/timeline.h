// The timeline: a store whose slots can be replaced, with the whole programme's figures kept
// right. Replacing a slot redoes only the blocks that it is part of, so the work is small and does
// not grow with the programme.
#ifndef PLIM_DSP_PROGRAMME_TIMELINE_H
#define PLIM_DSP_PROGRAMME_TIMELINE_H

#include "dsp/history/store.h"
#include "dsp/programme/ledger.h"
#include "dsp/programme/timeline_totals.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    PlimLedger* ledger;
    PlimStore* store;
    int64_t counted_end; ///< The gating holds the blocks that end before this slot
    PlimTotals totals;
} PlimTimeline;

/// Empties it. The caller clears the ledger if it is the timeline's.
void plim_timeline_clear(PlimTimeline* timeline);

/// Replaces a slot. The slot's loudness maxima may be too low, since a pass hears nothing from
/// before its start; `played_slots` says how many whole slots before this one it did hear.
void plim_timeline_store(PlimTimeline* timeline, int64_t index, const PlimSlot* slot,
                         int64_t played_slots);

/// Takes over a ledger that was just cleared. Its figures are then missing until
/// plim_timeline_recount() has been called often enough.
void plim_timeline_begin_recount(PlimTimeline* timeline);

/// While recounting: puts the blocks of 32 more slots into the gating. At one call a step, an hour
/// of programme takes 4.5 s.
void plim_timeline_recount(PlimTimeline* timeline);

static inline bool plim_timeline_is_recounting(const PlimTimeline* timeline)
{
    return timeline->counted_end != INT64_MAX;
}

/// Not for the audio thread. Makes the totals of slots that were written straight to the store.
void plim_timeline_total(PlimTimeline* timeline);

#endif
