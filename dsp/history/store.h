// A record: up to four hours of slots, by slot number. Slot n covers n/10 to (n + 1)/10 seconds
// of measured time in a running record, and of the host's timeline (where n may be negative) in
// a timeline.
//
// One thread writes a record. Only the functions that say so may be called from another.
// Nothing here allocates, except the constructors.
#ifndef PLIM_DSP_HISTORY_STORE_H
#define PLIM_DSP_HISTORY_STORE_H

#include "dsp/history/page_pool.h"
#include "dsp/history/slot.h"
#include "dsp/history/slot_words.h"

#include <stdbool.h>
#include <stdint.h>

/// The longest span: four hours, and one slot more for a start between two slot edges.
#define PLIM_RECORD_SLOTS (4 * 3600 * PLIM_SLOTS_PER_S + 1)

typedef enum {
    PLIM_RECORD_RUNNING,  ///< Forgets its oldest slots to make room
    PLIM_RECORD_TIMELINE, ///< Refuses a slot that would stretch it past PLIM_RECORD_SLOTS
} PlimRecordKind;

/// The slots from `first` up to but not including `end`.
typedef struct {
    int64_t first;
    int64_t end;
} PlimSpan;

static inline bool plim_span_is_empty(PlimSpan span)
{
    return span.end <= span.first;
}

/// The shortest span that holds both.
static inline PlimSpan plim_span_join(PlimSpan a, PlimSpan b)
{
    if (plim_span_is_empty(a) || plim_span_is_empty(b)) {
        return plim_span_is_empty(a) ? b : a;
    }
    return (PlimSpan){a.first < b.first ? a.first : b.first, a.end > b.end ? a.end : b.end};
}

/// What both hold, which may be empty.
static inline PlimSpan plim_span_overlap(PlimSpan a, PlimSpan b)
{
    return (PlimSpan){a.first > b.first ? a.first : b.first, a.end < b.end ? a.end : b.end};
}

/// Whether a span from outside is one that a record could have.
static inline bool plim_span_fits_record(PlimSpan span)
{
    return span.first >= -PLIM_MAX_SLOT_INDEX && span.end <= PLIM_MAX_SLOT_INDEX &&
           span.first <= span.end && span.end - span.first <= PLIM_RECORD_SLOTS;
}

typedef struct PlimRecord PlimRecord;

/// An empty record that takes its pages from `pool`, or null when memory is short.
PlimRecord* plim_record_new(PlimPagePool* pool, PlimRecordKind kind);
void plim_record_free(PlimRecord* record);

PlimRecordKind plim_record_kind(const PlimRecord* record);
uint32_t plim_record_channel_count(const PlimRecord* record);

/// From the earliest slot to the latest, gaps included; {0, 0} when empty.
PlimSpan plim_record_span(const PlimRecord* record);

void plim_record_clear(PlimRecord* record);

/// Whether a timeline has room for slot `index`.
bool plim_record_accepts(const PlimRecord* record, int64_t index);

/// Stores a slot. Returns false, and changes nothing, when the record has no room for it.
bool plim_record_write(PlimRecord* record, int64_t index, const PlimSlot* slot);

/// Changes one word of a slot, if that slot was measured.
void plim_record_amend(PlimRecord* record, int64_t index, PlimSlotWord word, uint16_t value);

/// Reads any slot and returns whether it was measured. One that was not reads as all zero.
bool plim_record_read(const PlimRecord* record, int64_t index, PlimSlot* slot);

/// The same as packed words.
void plim_record_read_words(const PlimRecord* record, int64_t index, uint16_t* words);

/// Reads `count` slots' powers, and whether each slot is whole: all that loudness needs.
void plim_record_read_powers(const PlimRecord* record, int64_t first, uint32_t count, float* powers,
                             bool* whole);

/// For each word, its highest value among the slots of the page that holds slot `index`.
void plim_record_read_page_maxima(const PlimRecord* record, int64_t index, uint16_t* words);

/// Where the page of slot `index` lies in a ring of PLIM_POOL_PAGES. No two pages of one record
/// share a place.
uint32_t plim_record_page_place(int64_t index);

/// Any thread: the span, and a number that changes whenever the record is cleared.
PlimSpan plim_record_share_span(const PlimRecord* record, uint32_t* generation);

/// Any thread: one slot's words, never half written. Waits for a write that is under way.
void plim_record_share_words(const PlimRecord* record, int64_t index, uint16_t* words);

#endif
