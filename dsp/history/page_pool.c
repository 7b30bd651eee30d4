#include "dsp/history/page_pool.h"

#include "dsp/base/memory.h"
#include "dsp/history/band_words.h"
#include "dsp/history/slot.h"

#include <assert.h>
#include <stdlib.h>

static_assert(PLIM_PAGE_SLOTS == PLIM_PAGE_SECONDS * PLIM_SLOTS_PER_S, "no second is split");

struct PlimPagePool {
    uint32_t channel_count;
    uint32_t page_words;
    uint32_t free_count;
    PlimPage free_pages[PLIM_POOL_PAGES];
    _Atomic uint16_t words[];
};

PlimPagePool* plim_page_pool_new(uint32_t channel_count)
{
    const uint32_t page_words =
        PLIM_PAGE_SLOTS * PLIM_SLOT_WORDS(channel_count) + PLIM_PAGE_SECONDS * PLIM_SECOND_WORDS;
    PlimPagePool* const pool =
        plim_memory_new(sizeof(*pool) + sizeof(pool->words[0]) * page_words * PLIM_POOL_PAGES);
    if (!pool) {
        return NULL;
    }
    pool->channel_count = channel_count;
    pool->page_words = page_words;
    for (PlimPage page = PLIM_POOL_PAGES; page > 0; --page) {
        plim_page_pool_give(pool, page);
    }
    return pool;
}

void plim_page_pool_free(PlimPagePool* pool)
{
    free(pool);
}

uint32_t plim_page_pool_channel_count(const PlimPagePool* pool)
{
    return pool->channel_count;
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
