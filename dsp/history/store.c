#include "dsp/history/store.h"

#include "dsp/base/memory.h"
#include "dsp/base/sequence_lock.h"

#include <stdlib.h>
#include <string.h>

#define LOAD(atomic) atomic_load_explicit(&(atomic), memory_order_acquire)
#define STORE(atomic, value) atomic_store_explicit(&(atomic), value, memory_order_release)

struct PlimStore {
    PlimPagePool* pool;
    PlimStoreKind kind;
    uint32_t channel_count;
    PlimSequenceLock lock; ///< Guards the rest, and the pages' words
    _Atomic uint32_t generation;
    _Atomic int64_t first;
    _Atomic int64_t end;
    _Atomic PlimPage pages[PLIM_POOL_PAGES]; ///< By plim_store_page_place()
};

PlimStore* plim_store_new(PlimPagePool* pool, PlimStoreKind kind)
{
    PlimStore* const store = plim_memory_new(sizeof(*store));
    if (store) {
        store->pool = pool;
        store->kind = kind;
        store->channel_count = plim_page_pool_channel_count(pool);
    }
    return store;
}

void plim_store_free(PlimStore* store)
{
    if (store) {
        plim_store_clear(store);
        free(store);
    }
}

PlimStoreKind plim_store_kind(const PlimStore* store)
{
    return store->kind;
}

uint32_t plim_store_channel_count(const PlimStore* store)
{
    return store->channel_count;
}

PlimSpan plim_store_span(const PlimStore* store)
{
    return (PlimSpan){LOAD(store->first), LOAD(store->end)};
}

static void set_span(PlimStore* store, PlimSpan span)
{
    STORE(store->first, span.first);
    STORE(store->end, span.end);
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

uint32_t plim_store_page_place(int64_t index)
{
    return (uint32_t)(unsigned_index(index) / PLIM_PAGE_SLOTS % PLIM_POOL_PAGES);
}

/// A slot's words, or null when it has no page.
static _Atomic uint16_t* find_words(const PlimStore* store, int64_t index)
{
    const PlimSpan span = plim_store_span(store);
    if (index < span.first || index >= span.end) {
        return NULL;
    }
    const PlimPage page = LOAD(store->pages[plim_store_page_place(index)]);
    if (!page) {
        return NULL;
    }
    return plim_page_pool_words(store->pool, page) +
           unsigned_index(index) % PLIM_PAGE_SLOTS * PLIM_SLOT_WORDS(store->channel_count);
}

/// Forgets the slots before `first`, and gives back the pages that then hold none.
static void forget_before(PlimStore* store, int64_t first)
{
    const PlimSpan span = plim_store_span(store);
    const int64_t end = first < span.end ? page_start(first) : span.end;
    for (int64_t index = page_start(span.first); index < end; index += PLIM_PAGE_SLOTS) {
        const uint32_t place = plim_store_page_place(index);
        if (LOAD(store->pages[place])) {
            plim_page_pool_give(store->pool, LOAD(store->pages[place]));
            STORE(store->pages[place], 0);
        }
    }
    set_span(store, first < span.end ? (PlimSpan){first, span.end} : (PlimSpan){0, 0});
}

void plim_store_clear(PlimStore* store)
{
    plim_sequence_lock_toggle(&store->lock);
    forget_before(store, LOAD(store->end));
    STORE(store->generation, LOAD(store->generation) + 1);
    plim_sequence_lock_toggle(&store->lock);
}

static PlimSpan span_with(const PlimStore* store, int64_t index)
{
    return plim_span_join(plim_store_span(store), (PlimSpan){index, index + 1});
}

bool plim_store_accepts(const PlimStore* store, int64_t index)
{
    if (index < -PLIM_MAX_SLOT_INDEX || index >= PLIM_MAX_SLOT_INDEX) {
        return false;
    }
    const PlimSpan span = span_with(store, index);
    return span.end - span.first <= PLIM_STORE_SLOTS ||
           (store->kind == PLIM_STORE_RUNNING && index + 1 == span.end);
}

/// A free page. A running store gives up its own oldest for it when another store has the rest.
static PlimPage take_page(PlimStore* store)
{
    PlimPage page = plim_page_pool_take(store->pool);
    while (!page && store->kind == PLIM_STORE_RUNNING &&
           !plim_span_is_empty(plim_store_span(store))) {
        forget_before(store, page_start(LOAD(store->first)) + PLIM_PAGE_SLOTS);
        page = plim_page_pool_take(store->pool);
    }
    return page;
}

static _Atomic uint16_t* make_room(PlimStore* store, int64_t index)
{
    const PlimSpan span = span_with(store, index);
    if (span.end - span.first > PLIM_STORE_SLOTS) {
        forget_before(store, span.end - PLIM_STORE_SLOTS);
    }
    const uint32_t place = plim_store_page_place(index);
    if (!LOAD(store->pages[place])) {
        const PlimPage page = take_page(store);
        if (!page) {
            return NULL;
        }
        STORE(store->pages[place], page);
    }
    set_span(store, span_with(store, index));
    return find_words(store, index);
}

bool plim_store_write(PlimStore* store, int64_t index, const PlimSlot* slot)
{
    if (!plim_store_accepts(store, index)) {
        return false;
    }
    const uint32_t channel_count = store->channel_count;
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_slot_pack(slot, channel_count, words);
    plim_sequence_lock_toggle(&store->lock);
    _Atomic uint16_t* const target = make_room(store, index);
    for (uint32_t i = 0; target && i < PLIM_SLOT_WORDS(channel_count); ++i) {
        STORE(target[i], words[i]);
    }
    plim_sequence_lock_toggle(&store->lock);
    return target != NULL;
}

void plim_store_amend(PlimStore* store, int64_t index, PlimSlotWord word, uint16_t value)
{
    // A reader gets the word from before or from after, so there is no need for the lock.
    _Atomic uint16_t* const words = find_words(store, index);
    if (words && LOAD(words[PLIM_WORD_COVERAGE])) {
        STORE(words[word], value);
    }
}

void plim_store_read_words(const PlimStore* store, int64_t index, uint16_t* words)
{
    const _Atomic uint16_t* const source = find_words(store, index);
    const uint32_t word_count = PLIM_SLOT_WORDS(store->channel_count);
    for (uint32_t i = 0; i < word_count; ++i) {
        words[i] = source ? LOAD(source[i]) : 0;
    }
}

bool plim_store_read(const PlimStore* store, int64_t index, PlimSlot* slot)
{
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_store_read_words(store, index, words);
    plim_slot_unpack(words, store->channel_count, slot);
    return plim_slot_is_measured(slot);
}

void plim_store_read_powers(const PlimStore* store, int64_t first, uint32_t count, float* powers,
                            bool* whole)
{
    memset(powers, 0, count * sizeof(*powers));
    memset(whole, 0, count * sizeof(*whole));
    const PlimSpan span =
        plim_span_overlap(plim_store_span(store), (PlimSpan){first, first + count});
    const uint32_t word_count = PLIM_SLOT_WORDS(store->channel_count);
    for (int64_t start = span.first; start < span.end;
         start = page_start(start) + PLIM_PAGE_SLOTS) {
        const int64_t end =
            plim_span_overlap(span, (PlimSpan){start, page_start(start) + PLIM_PAGE_SLOTS}).end;
        const _Atomic uint16_t* words = find_words(store, start);
        for (int64_t index = start; words && index < end; ++index, words += word_count) {
            powers[index - first] = plim_words_power(LOAD(words[PLIM_WORD_POWER_LOW]),
                                                     LOAD(words[PLIM_WORD_POWER_HIGH]));
            whole[index - first] = plim_cover_is_whole(LOAD(words[PLIM_WORD_COVERAGE]));
        }
    }
}

void plim_store_read_page_maxima(const PlimStore* store, int64_t index, uint16_t* words)
{
    const uint32_t word_count = PLIM_SLOT_WORDS(store->channel_count);
    const PlimSpan span = plim_span_overlap(
        plim_store_span(store), (PlimSpan){page_start(index), page_start(index) + PLIM_PAGE_SLOTS});
    const _Atomic uint16_t* const source = find_words(store, span.first);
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

/// A second's words, or null when it has no page.
static _Atomic uint16_t* find_second(const PlimStore* store, int64_t second)
{
    const PlimSpan seconds = plim_span_seconds(plim_store_span(store));
    if (second < seconds.first || second >= seconds.end) {
        return NULL;
    }
    const int64_t index = second * PLIM_SLOTS_PER_S;
    const PlimPage page = LOAD(store->pages[plim_store_page_place(index)]);
    if (!page) {
        return NULL;
    }
    return plim_page_pool_words(store->pool, page) +
           (size_t)PLIM_PAGE_SLOTS * PLIM_SLOT_WORDS(store->channel_count) +
           unsigned_index(index) % PLIM_PAGE_SLOTS / PLIM_SLOTS_PER_S * PLIM_SECOND_WORDS;
}

void plim_store_write_second(PlimStore* store, int64_t second, const uint16_t* words)
{
    _Atomic uint16_t* const target = find_second(store, second);
    plim_sequence_lock_toggle(&store->lock);
    for (uint32_t i = 0; target && i < PLIM_SECOND_WORDS; ++i) {
        STORE(target[i], words[i]);
    }
    plim_sequence_lock_toggle(&store->lock);
}

bool plim_store_read_second(const PlimStore* store, int64_t second, uint16_t* words)
{
    const _Atomic uint16_t* const source = find_second(store, second);
    if (!source || !LOAD(source[PLIM_SECOND_SLOTS])) {
        memset(words, 0, PLIM_SECOND_WORDS * sizeof(*words));
        return false;
    }
    for (uint32_t i = 0; i < PLIM_SECOND_WORDS; ++i) {
        words[i] = LOAD(source[i]);
    }
    return true;
}

bool plim_store_has_bands(const PlimStore* store, int64_t index)
{
    const _Atomic uint16_t* const words = find_second(store, plim_second_of(index));
    return words && (LOAD(words[PLIM_SECOND_SLOTS]) & plim_second_bit(index));
}

PlimSpan plim_store_snapshot_span(const PlimStore* store, uint32_t* generation)
{
    PlimSpan span;
    uint32_t ticket = 0;
    do {
        ticket = plim_sequence_lock_begin_read(&store->lock);
        span = plim_store_span(store);
        *generation = LOAD(store->generation);
    } while (plim_sequence_lock_must_retry(&store->lock, ticket));
    return span;
}

void plim_store_snapshot_second(const PlimStore* store, int64_t second, PlimStoredSecond* stored)
{
    uint32_t ticket = 0;
    do {
        ticket = plim_sequence_lock_begin_read(&store->lock);
        for (int64_t i = 0; i < PLIM_SLOTS_PER_S; ++i) {
            plim_store_read(store, second * PLIM_SLOTS_PER_S + i, &stored->slots[i]);
        }
        plim_store_read_second(store, second, stored->bands);
    } while (plim_sequence_lock_must_retry(&store->lock, ticket));
}
