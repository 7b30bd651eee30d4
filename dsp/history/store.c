#include "dsp/history/store.h"

#include "dsp/base/memory.h"
#include "dsp/base/sequence_lock.h"

#include <stdlib.h>
#include <string.h>

#define LOAD(atomic) atomic_load_explicit(&(atomic), memory_order_acquire)
#define STORE(atomic, value) atomic_store_explicit(&(atomic), value, memory_order_release)

struct PlimRecord {
    PlimPagePool* pool;
    PlimRecordKind kind;
    uint32_t channel_count;
    PlimSequenceLock lock; ///< Guards the rest, and the pages' words
    _Atomic uint32_t generation;
    _Atomic int64_t first;
    _Atomic int64_t end;
    _Atomic PlimPage pages[PLIM_POOL_PAGES]; ///< By plim_record_page_place()
};

PlimRecord* plim_record_new(PlimPagePool* pool, PlimRecordKind kind)
{
    PlimRecord* const record = plim_memory_new(sizeof(*record));
    if (record) {
        record->pool = pool;
        record->kind = kind;
        record->channel_count = plim_page_pool_channel_count(pool);
    }
    return record;
}

void plim_record_free(PlimRecord* record)
{
    if (record) {
        plim_record_clear(record);
        free(record);
    }
}

PlimRecordKind plim_record_kind(const PlimRecord* record)
{
    return record->kind;
}

uint32_t plim_record_channel_count(const PlimRecord* record)
{
    return record->channel_count;
}

PlimSpan plim_record_span(const PlimRecord* record)
{
    return (PlimSpan){LOAD(record->first), LOAD(record->end)};
}

static void set_span(PlimRecord* record, PlimSpan span)
{
    STORE(record->first, span.first);
    STORE(record->end, span.end);
}

/// Slot numbers moved up so that none is negative, by a whole number of laps of the ring.
static uint64_t unsigned_index(int64_t index)
{
    return (uint64_t)index + ((uint64_t)PLIM_POOL_PAGES * PLIM_PAGE_SLOTS << 32U);
}

static int64_t page_start(int64_t index)
{
    return index - (int64_t)(unsigned_index(index) % PLIM_PAGE_SLOTS);
}

uint32_t plim_record_page_place(int64_t index)
{
    return (uint32_t)(unsigned_index(index) / PLIM_PAGE_SLOTS % PLIM_POOL_PAGES);
}

/// A slot's words, or null when it has no page.
static _Atomic uint16_t* find_words(const PlimRecord* record, int64_t index)
{
    const PlimSpan span = plim_record_span(record);
    if (index < span.first || index >= span.end) {
        return NULL;
    }
    const PlimPage page = LOAD(record->pages[plim_record_page_place(index)]);
    if (!page) {
        return NULL;
    }
    return plim_page_pool_words(record->pool, page) +
           unsigned_index(index) % PLIM_PAGE_SLOTS * PLIM_SLOT_WORDS(record->channel_count);
}

/// Forgets the slots before `first`, and gives back the pages that then hold none.
static void forget_before(PlimRecord* record, int64_t first)
{
    const PlimSpan span = plim_record_span(record);
    const int64_t end = first < span.end ? page_start(first) : span.end;
    for (int64_t index = page_start(span.first); index < end; index += PLIM_PAGE_SLOTS) {
        const uint32_t place = plim_record_page_place(index);
        if (LOAD(record->pages[place])) {
            plim_page_pool_give(record->pool, LOAD(record->pages[place]));
            STORE(record->pages[place], 0);
        }
    }
    set_span(record, first < span.end ? (PlimSpan){first, span.end} : (PlimSpan){0, 0});
}

void plim_record_clear(PlimRecord* record)
{
    plim_sequence_lock_turn(&record->lock);
    forget_before(record, LOAD(record->end));
    STORE(record->generation, LOAD(record->generation) + 1);
    plim_sequence_lock_turn(&record->lock);
}

static PlimSpan span_with(const PlimRecord* record, int64_t index)
{
    return plim_span_join(plim_record_span(record), (PlimSpan){index, index + 1});
}

bool plim_record_accepts(const PlimRecord* record, int64_t index)
{
    if (index < -PLIM_MAX_SLOT_INDEX || index >= PLIM_MAX_SLOT_INDEX) {
        return false;
    }
    const PlimSpan span = span_with(record, index);
    return span.end - span.first <= PLIM_RECORD_SLOTS ||
           (record->kind == PLIM_RECORD_RUNNING && index + 1 == span.end);
}

/// A free page. A running record gives up its own oldest for it when another record has the rest.
static PlimPage take_page(PlimRecord* record)
{
    PlimPage page = plim_page_pool_take(record->pool);
    while (!page && record->kind == PLIM_RECORD_RUNNING &&
           !plim_span_is_empty(plim_record_span(record))) {
        forget_before(record, page_start(LOAD(record->first)) + PLIM_PAGE_SLOTS);
        page = plim_page_pool_take(record->pool);
    }
    return page;
}

static _Atomic uint16_t* make_room(PlimRecord* record, int64_t index)
{
    const PlimSpan span = span_with(record, index);
    if (span.end - span.first > PLIM_RECORD_SLOTS) {
        forget_before(record, span.end - PLIM_RECORD_SLOTS);
    }
    const uint32_t place = plim_record_page_place(index);
    if (!LOAD(record->pages[place])) {
        const PlimPage page = take_page(record);
        if (!page) {
            return NULL;
        }
        STORE(record->pages[place], page);
    }
    set_span(record, span_with(record, index));
    return find_words(record, index);
}

bool plim_record_write(PlimRecord* record, int64_t index, const PlimSlot* slot)
{
    if (!plim_record_accepts(record, index)) {
        return false;
    }
    const uint32_t channel_count = record->channel_count;
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_slot_pack(slot, channel_count, words);
    plim_sequence_lock_turn(&record->lock);
    _Atomic uint16_t* const target = make_room(record, index);
    for (uint32_t i = 0; target && i < PLIM_SLOT_WORDS(channel_count); ++i) {
        STORE(target[i], words[i]);
    }
    plim_sequence_lock_turn(&record->lock);
    return target != NULL;
}

void plim_record_amend(PlimRecord* record, int64_t index, PlimSlotWord word, uint16_t value)
{
    // A reader gets the word from before or from after, so there is no need for the lock.
    _Atomic uint16_t* const words = find_words(record, index);
    if (words && LOAD(words[PLIM_WORD_COVER])) {
        STORE(words[word], value);
    }
}

void plim_record_read_words(const PlimRecord* record, int64_t index, uint16_t* words)
{
    const _Atomic uint16_t* const source = find_words(record, index);
    const uint32_t word_count = PLIM_SLOT_WORDS(record->channel_count);
    for (uint32_t i = 0; i < word_count; ++i) {
        words[i] = source ? LOAD(source[i]) : 0;
    }
}

bool plim_record_read(const PlimRecord* record, int64_t index, PlimSlot* slot)
{
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_record_read_words(record, index, words);
    plim_slot_unpack(words, record->channel_count, slot);
    return plim_slot_is_measured(slot);
}

void plim_record_read_powers(const PlimRecord* record, int64_t first, uint32_t count, float* powers,
                             bool* whole)
{
    memset(powers, 0, count * sizeof(*powers));
    memset(whole, 0, count * sizeof(*whole));
    const PlimSpan span =
        plim_span_overlap(plim_record_span(record), (PlimSpan){first, first + count});
    const uint32_t word_count = PLIM_SLOT_WORDS(record->channel_count);
    for (int64_t start = span.first; start < span.end;
         start = page_start(start) + PLIM_PAGE_SLOTS) {
        const int64_t end =
            plim_span_overlap(span, (PlimSpan){start, page_start(start) + PLIM_PAGE_SLOTS}).end;
        const _Atomic uint16_t* words = find_words(record, start);
        for (int64_t index = start; words && index < end; ++index, words += word_count) {
            powers[index - first] = plim_words_power(LOAD(words[PLIM_WORD_POWER_LOW]),
                                                     LOAD(words[PLIM_WORD_POWER_HIGH]));
            whole[index - first] = plim_cover_is_whole(LOAD(words[PLIM_WORD_COVER]));
        }
    }
}

void plim_record_read_page_maxima(const PlimRecord* record, int64_t index, uint16_t* words)
{
    const uint32_t word_count = PLIM_SLOT_WORDS(record->channel_count);
    const PlimSpan span =
        plim_span_overlap(plim_record_span(record),
                          (PlimSpan){page_start(index), page_start(index) + PLIM_PAGE_SLOTS});
    const _Atomic uint16_t* const source = find_words(record, span.first);
    const int64_t slot_count = source ? span.end - span.first : 0;
    for (uint32_t i = 0; i < word_count; ++i) {
        uint16_t highest = 0;
        for (int64_t slot = 0; slot < slot_count; ++slot) {
            const uint16_t word = LOAD(source[slot * word_count + i]);
            highest = word > highest ? word : highest;
        }
        words[i] = highest;
    }
}

PlimSpan plim_record_share_span(const PlimRecord* record, uint32_t* generation)
{
    PlimSpan span;
    uint32_t ticket = 0;
    do {
        ticket = plim_sequence_lock_begin_read(&record->lock);
        span = plim_record_span(record);
        *generation = LOAD(record->generation);
    } while (plim_sequence_lock_must_retry(&record->lock, ticket));
    return span;
}

void plim_record_share_words(const PlimRecord* record, int64_t index, uint16_t* words)
{
    uint32_t ticket = 0;
    do {
        ticket = plim_sequence_lock_begin_read(&record->lock);
        plim_record_read_words(record, index, words);
    } while (plim_sequence_lock_must_retry(&record->lock, ticket));
}
