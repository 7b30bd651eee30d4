#include "dsp/history/page_pool.h"

#include "dsp/base/memory.h"
#include "dsp/history/band_words.h"
#include "dsp/history/slot_words.h"

#include <assert.h>
#include <stdlib.h>

static_assert(PLIM_PAGE_SLOTS == PLIM_PAGE_SECONDS * PLIM_SLOTS_PER_S, "no second is split");

struct PlimPagePool {
    PlimStoreShape shape;
    uint32_t page_words;
    uint32_t free_count;
    PlimPage free_pages[PLIM_POOL_PAGES];
    _Atomic uint16_t words[];
};

static PlimPagePool* new_pool(PlimStoreShape shape, uint32_t page_words, uint32_t page_count)
{
    assert(page_count <= PLIM_POOL_PAGES);
    PlimPagePool* const pool =
        plim_memory_new(sizeof(*pool) + sizeof(pool->words[0]) * page_words * page_count);
    if (!pool) {
        return NULL;
    }
    pool->shape = shape;
    pool->page_words = page_words;
    for (PlimPage page = (PlimPage)page_count; page > 0; --page) {
        plim_page_pool_give(pool, page);
    }
    return pool;
}

PlimPagePool* plim_page_pool_new(uint32_t channel_count)
{
    return new_pool((PlimStoreShape){channel_count, PLIM_STORE_SLOTS, false},
                    PLIM_PAGE_SLOTS * PLIM_SLOT_WORDS(channel_count) +
                        PLIM_PAGE_SECONDS * PLIM_SECOND_WORDS,
                    PLIM_POOL_PAGES);
}

PlimPagePool* plim_page_pool_new_for_track(uint32_t channel_count, uint32_t span_slots)
{
    // A span may begin and end inside a page.
    return new_pool((PlimStoreShape){channel_count, span_slots, true},
                    PLIM_PAGE_SLOTS * PLIM_TRACK_SLOT_WORDS, span_slots / PLIM_PAGE_SLOTS + 2);
}

void plim_page_pool_free(PlimPagePool* pool)
{
    free(pool);
}

PlimStoreShape plim_page_pool_shape(const PlimPagePool* pool)
{
    return pool->shape;
}

PlimPage plim_page_pool_take(PlimPagePool* pool)
{
    if (pool->free_count == 0) {
        return 0;
    }
    const PlimPage page = pool->free_pages[--pool->free_count];
    _Atomic uint16_t* const words = plim_page_pool_words(pool, page);
    const uint32_t word_count = pool->page_words;
    for (uint32_t i = 0; i < word_count; ++i) {
        atomic_store_explicit(&words[i], 0, memory_order_release);
    }
    return page;
}

void plim_page_pool_give(PlimPagePool* pool, PlimPage page)
{
    pool->free_pages[pool->free_count++] = page;
}

_Atomic uint16_t* plim_page_pool_words(PlimPagePool* pool, PlimPage page)
{
    return pool->words + (size_t)(page - 1U) * pool->page_words;
}
