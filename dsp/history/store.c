#include "dsp/history/store.h"

#include "dsp/base/memory.h"
#include "dsp/base/sequence_lock.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define LOAD(atomic) atomic_load_explicit(&(atomic), memory_order_acquire)
#define STORE(atomic, value) atomic_store_explicit(&(atomic), value, memory_order_release)

struct PlimStore {
    PlimPagePool* pool;
    PlimStoreKind kind;
    PlimStoreShape shape;
    uint32_t slot_words;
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
        store->shape = plim_page_pool_shape(pool);
        store->slot_words = store->shape.is_track ? PLIM_TRACK_SLOT_WORDS
                                                  : PLIM_SLOT_WORDS(store->shape.channel_count);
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

PlimStoreShape plim_store_shape(const PlimStore* store)
{
    return store->shape;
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
           unsigned_index(index) % PLIM_PAGE_SLOTS * store->slot_words;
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
    return span.end - span.first <= store->shape.span_slots ||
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
    if (span.end - span.first > store->shape.span_slots) {
        forget_before(store, span.end - store->shape.span_slots);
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

/// Makes a packed slot into a Track's, and returns how many words of that to store.
static uint32_t narrow_to_track(uint16_t* words, uint32_t channel_count)
{
    PlimLevelCode peaks[2] = {words[PLIM_WORD_PEAK(0)], 0};
    for (uint32_t i = 1; i < channel_count; ++i) {
        peaks[1] = plim_level_higher(peaks[1], words[PLIM_WORD_PEAK(i)]);
    }
    memcpy(words + PLIM_TRACK_WORD_PEAKS, peaks, sizeof(peaks));
    memcpy(words + PLIM_TRACK_WORD_BANDS, &PLIM_SILENT_SLOT_BANDS, sizeof(PlimSlotBands));
    return peaks[0] || peaks[1] ? PLIM_TRACK_WORD_BANDS : PLIM_TRACK_SLOT_WORDS;
}

/// The reverse, from the words before the bands.
static void widen_from_track(uint16_t* words, uint32_t channel_count)
{
    const PlimLevelCode peaks[2] = {words[PLIM_TRACK_WORD_PEAKS], words[PLIM_TRACK_WORD_PEAKS + 1]};
    memset(words + PLIM_TRACK_WORD_PEAKS, 0,
           (PLIM_SLOT_WORDS(channel_count) - PLIM_TRACK_WORD_PEAKS) * sizeof(*words));
    for (uint32_t i = 0; i < channel_count; ++i) {
        words[PLIM_WORD_PEAK(i)] = words[PLIM_WORD_TRUE_PEAK(i)] = peaks[i > 0];
    }
}

/// How many of a slot's words are not its bands.
static uint32_t level_words(const PlimStore* store)
{
    return store->shape.is_track ? PLIM_TRACK_WORD_BANDS : store->slot_words;
}

bool plim_store_write(PlimStore* store, int64_t index, const PlimSlot* slot)
{
    if (!plim_store_accepts(store, index)) {
        return false;
    }
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_slot_pack(slot, store->shape.channel_count, words);
    const uint32_t word_count = store->shape.is_track
                                    ? narrow_to_track(words, store->shape.channel_count)
                                    : store->slot_words;
    plim_sequence_lock_toggle(&store->lock);
    _Atomic uint16_t* const target = make_room(store, index);
    for (uint32_t i = 0; target && i < word_count; ++i) {
        STORE(target[i], words[i]);
    }
    plim_sequence_lock_toggle(&store->lock);
    return target != NULL;
}

void plim_store_amend(PlimStore* store, int64_t index, PlimSlotWord word, uint16_t value)
{
    // A reader gets the word from before or from after, so there is no need for the lock.
    _Atomic uint16_t* const words = store->shape.is_track ? NULL : find_words(store, index);
    if (words && LOAD(words[PLIM_WORD_COVERAGE])) {
        STORE(words[word], value);
    }
}

void plim_store_read_words(const PlimStore* store, int64_t index, uint16_t* words)
{
    const _Atomic uint16_t* const source = find_words(store, index);
    const uint32_t word_count = level_words(store);
    for (uint32_t i = 0; i < word_count; ++i) {
        words[i] = source ? LOAD(source[i]) : 0;
    }
    if (store->shape.is_track) {
        widen_from_track(words, store->shape.channel_count);
    }
}

bool plim_store_read(const PlimStore* store, int64_t index, PlimSlot* slot)
{
    uint16_t words[PLIM_MAX_SLOT_WORDS];
    plim_store_read_words(store, index, words);
    plim_slot_unpack(words, store->shape.channel_count, slot);
    return plim_slot_is_measured(slot);
}

void plim_store_read_powers(const PlimStore* store, int64_t first, uint32_t count, float* powers,
                            bool* whole)
{
    memset(powers, 0, count * sizeof(*powers));
    memset(whole, 0, count * sizeof(*whole));
    const PlimSpan span =
        plim_span_overlap(plim_store_span(store), (PlimSpan){first, first + count});
    const uint32_t word_count = store->slot_words;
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
    const uint32_t word_count = store->slot_words;
    const PlimSpan span = plim_span_overlap(
        plim_store_span(store), (PlimSpan){page_start(index), page_start(index) + PLIM_PAGE_SLOTS});
    const _Atomic uint16_t* const source = find_words(store, span.first);
    const int64_t slot_count = source ? span.end - span.first : 0;
    for (uint32_t i = 0; i < level_words(store); ++i) {
        uint16_t highest = 0;
        for (int64_t slot = 0; slot < slot_count; ++slot) {
            const uint16_t word = LOAD(source[slot * word_count + i]);
            highest = word > highest ? word : highest;
        }
        words[i] = highest;
    }
    if (store->shape.is_track) {
        widen_from_track(words, store->shape.channel_count);
    }
}

/// A second's words, or null when it has no page.
static _Atomic uint16_t* find_second(const PlimStore* store, int64_t second)
{
    const PlimSpan seconds = plim_span_seconds(plim_store_span(store));
    if (store->shape.is_track || second < seconds.first || second >= seconds.end) {
        return NULL;
    }
    const int64_t index = second * PLIM_SLOTS_PER_S;
    const PlimPage page = LOAD(store->pages[plim_store_page_place(index)]);
    if (!page) {
        return NULL;
    }
    return plim_page_pool_words(store->pool, page) + (size_t)PLIM_PAGE_SLOTS * store->slot_words +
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

#define BAND_WORDS (PLIM_TRACK_SLOT_WORDS - PLIM_TRACK_WORD_BANDS)

void plim_store_write_slot_bands(PlimStore* store, int64_t index, const PlimSlotBands* bands)
{
    assert(store->shape.is_track);
    _Atomic uint16_t* const target = find_words(store, index);
    if (!target || !LOAD(target[PLIM_WORD_COVERAGE])) {
        return;
    }
    uint16_t words[BAND_WORDS];
    memcpy(words, bands, sizeof(words));
    plim_sequence_lock_toggle(&store->lock);
    for (uint32_t i = 0; i < BAND_WORDS; ++i) {
        STORE(target[PLIM_TRACK_WORD_BANDS + i], words[i]);
    }
    plim_sequence_lock_toggle(&store->lock);
}

static void load_bands(const _Atomic uint16_t* slot_words, PlimSlotBands* bands)
{
    for (size_t i = 0; i < BAND_WORDS; ++i) {
        const uint16_t word = LOAD(slot_words[PLIM_TRACK_WORD_BANDS + i]);
        memcpy((unsigned char*)bands + i * sizeof(word), &word, sizeof(word));
    }
}

PlimSlotBands plim_store_read_slot_bands(const PlimStore* store, int64_t index)
{
    PlimSlotBands bands = {0};
    const _Atomic uint16_t* const words = store->shape.is_track ? find_words(store, index) : NULL;
    if (words) {
        load_bands(words, &bands);
    }
    return bands;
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
            stored->slot_bands[i] =
                plim_store_read_slot_bands(store, second * PLIM_SLOTS_PER_S + i);
        }
        plim_store_read_second(store, second, stored->bands);
    } while (plim_sequence_lock_must_retry(&store->lock, ticket));
}

static void read_track_slot(const PlimStore* store, int64_t index, PlimTrackSlot* slot)
{
    *slot = (PlimTrackSlot){0};
    const _Atomic uint16_t* const words = find_words(store, index);
    if (!words) {
        return;
    }
    slot->power =
        plim_words_power(LOAD(words[PLIM_WORD_POWER_LOW]), LOAD(words[PLIM_WORD_POWER_HIGH]));
    slot->measured_ms = plim_cover_ms(LOAD(words[PLIM_WORD_COVERAGE]));
    if (store->shape.is_track) {
        slot->peak = plim_level_higher(LOAD(words[PLIM_TRACK_WORD_PEAKS]),
                                       LOAD(words[PLIM_TRACK_WORD_PEAKS + 1]));
        load_bands(words, &slot->bands);
    }
}

void plim_store_snapshot_slots(const PlimStore* store, int64_t first, uint32_t count,
                               PlimTrackSlot* slots)
{
    uint32_t ticket = 0;
    do {
        ticket = plim_sequence_lock_begin_read(&store->lock);
        for (uint32_t i = 0; i < count; ++i) {
            read_track_slot(store, first + i, &slots[i]);
        }
    } while (plim_sequence_lock_must_retry(&store->lock, ticket));
}
