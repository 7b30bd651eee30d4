// A store: up to four hours of slots, by slot number. Slot n covers n/10 to (n + 1)/10 seconds
// of measured time in a running store, and of the host's timeline (where n may be negative) in
// a timeline. Beside the slots it keeps the bands of each second.
//
// A Track's store keeps the bands of each slot instead, and of a slot only its power, coverage and
// sample peaks. Its true peaks read as those, and the rest as zero.
//
// One thread writes a store. Only the functions that say so may be called from another.
// Nothing here allocates, except the constructors.
#ifndef PLIM_DSP_HISTORY_STORE_H
#define PLIM_DSP_HISTORY_STORE_H

#include "dsp/history/band_words.h"
#include "dsp/history/page_pool.h"
#include "dsp/history/slot.h"
#include "dsp/history/slot_words.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PLIM_STORE_RUNNING,  ///< Forgets its oldest slots to make room
    PLIM_STORE_TIMELINE, ///< Refuses a slot that would stretch it past its shape's span
} PlimStoreKind;

/// The slots from `first` up to but not including `end`.
typedef struct {
    int64_t first;
    int64_t end;
} PlimSpan;

static inline bool plim_span_equals(PlimSpan a, PlimSpan b)
{
    return a.first == b.first && a.end == b.end;
}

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

/// The seconds that a span of slots reaches into.
static inline PlimSpan plim_span_seconds(PlimSpan span)
{
    return plim_span_is_empty(span)
               ? (PlimSpan){0, 0}
               : (PlimSpan){plim_second_of(span.first), plim_second_of(span.end - 1) + 1};
}

/// Whether a span from outside is one that a store could have.
static inline bool plim_span_fits_store(PlimSpan span)
{
    return span.first >= -PLIM_MAX_SLOT_INDEX && span.end <= PLIM_MAX_SLOT_INDEX &&
           span.first <= span.end && span.end - span.first <= PLIM_STORE_SLOTS;
}

typedef struct PlimStore PlimStore;

/// An empty store that takes its pages from `pool`, or null when memory is short.
PlimStore* plim_store_new(PlimPagePool* pool, PlimStoreKind kind);
void plim_store_free(PlimStore* store);

PlimStoreKind plim_store_kind(const PlimStore* store);
PlimStoreShape plim_store_shape(const PlimStore* store);

static inline uint32_t plim_store_channel_count(const PlimStore* store)
{
    return plim_store_shape(store).channel_count;
}

/// From the earliest slot to the latest, gaps included; {0, 0} when empty.
PlimSpan plim_store_span(const PlimStore* store);

void plim_store_clear(PlimStore* store);

/// Whether a timeline has room for slot `index`.
bool plim_store_accepts(const PlimStore* store, int64_t index);

/// Stores a slot. Returns false, and changes nothing, when the store has no room for it.
bool plim_store_write(PlimStore* store, int64_t index, const PlimSlot* slot);

/// Changes one word of a slot, if that slot was measured and the store is not a Track's.
void plim_store_amend(PlimStore* store, int64_t index, PlimSlotWord word, uint16_t value);

/// Reads any slot and returns whether it was measured. One that was not reads as all zero.
bool plim_store_read(const PlimStore* store, int64_t index, PlimSlot* slot);

/// The same as packed words.
void plim_store_read_words(const PlimStore* store, int64_t index, uint16_t* words);

/// Reads `count` slots' powers, and whether each slot is whole: all that loudness needs.
void plim_store_read_powers(const PlimStore* store, int64_t first, uint32_t count, float* powers,
                            bool* whole);

/// For each word, its highest value among the slots of the page that holds slot `index`.
void plim_store_read_page_maxima(const PlimStore* store, int64_t index, uint16_t* words);

/// Where the page of slot `index` lies in a ring of PLIM_POOL_PAGES. No two pages of one store
/// share a place.
uint32_t plim_store_page_place(int64_t index);

/// Stores a second's packed bands. Changes nothing unless the store has room for its slots.
void plim_store_write_second(PlimStore* store, int64_t second, const uint16_t* words);

/// Reads any second's packed bands, and returns whether it has some.
bool plim_store_read_second(const PlimStore* store, int64_t second, uint16_t* words);

/// Whether slot `index` is in the bands of its second.
bool plim_store_has_bands(const PlimStore* store, int64_t index);

/// A Track's: the bands of a measured slot. Storing a silent slot makes them silent, and storing
/// any other leaves them as they were.
void plim_store_write_slot_bands(PlimStore* store, int64_t index, const PlimSlotBands* bands);
PlimSlotBands plim_store_read_slot_bands(const PlimStore* store, int64_t index);

/// Any thread: the span, and a number that changes whenever the store is cleared.
PlimSpan plim_store_snapshot_span(const PlimStore* store, uint32_t* generation);

/// A second's slots and packed bands.
typedef struct {
    PlimSlot slots[PLIM_SLOTS_PER_S];
    uint16_t bands[PLIM_SECOND_WORDS];
    PlimSlotBands slot_bands[PLIM_SLOTS_PER_S]; ///< A Track's
} PlimStoredSecond;

/// Any thread: one second as it was at one moment. Waits for a write that is under way.
void plim_store_snapshot_second(const PlimStore* store, int64_t second, PlimStoredSecond* stored);

/// What tracks are compared by.
typedef struct {
    float power;
    uint8_t measured_ms;
    PlimLevelCode peak; ///< Of a Track's channels. This and the next are zero in any other store
    PlimSlotBands bands;
} PlimTrackSlot;

/// Any thread: a few slots as they were at one moment, likewise.
void plim_store_snapshot_slots(const PlimStore* store, int64_t first, uint32_t count,
                               PlimTrackSlot* slots);

#endif
