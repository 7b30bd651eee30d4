// The memory behind stores: a fixed number of pages of packed slots, all touched in advance so
// that the audio thread takes no page fault. Stores that share a pool share its time.
#ifndef PLIM_DSP_HISTORY_PAGE_POOL_H
#define PLIM_DSP_HISTORY_PAGE_POOL_H

#include "dsp/base/grid.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// A page holds the slots of some whole seconds, and then the bands of those seconds. In a Track's,
/// each slot has its own bands instead.
#define PLIM_PAGE_SECONDS 6
#define PLIM_PAGE_SLOTS 60

/// The longest span: four hours, and one slot more for a start between two slot edges.
#define PLIM_STORE_SLOTS (4 * 3600 * PLIM_SLOTS_PER_S + 1)

/// Four hours at any offset take 2401 pages. The rest let a running store keep its last
/// 12 s beside them.
#define PLIM_POOL_PAGES 2404U

/// Pages are numbered from 1, so that 0 can mean "none".
typedef uint16_t PlimPage;

typedef struct PlimPagePool PlimPagePool;

/// What a pool's stores hold.
typedef struct {
    uint32_t channel_count;
    uint32_t span_slots; ///< From a store's earliest slot to its latest, at most
    bool is_track;
} PlimStoreShape;

/// These two return null when memory is short. A Track's span is at most PLIM_STORE_SLOTS.
PlimPagePool* plim_page_pool_new(uint32_t channel_count);
PlimPagePool* plim_page_pool_new_for_track(uint32_t channel_count, uint32_t span_slots);
void plim_page_pool_free(PlimPagePool* pool);

PlimStoreShape plim_page_pool_shape(const PlimPagePool* pool);

/// A page of zeros, or 0 when all are taken.
PlimPage plim_page_pool_take(PlimPagePool* pool);
void plim_page_pool_give(PlimPagePool* pool, PlimPage page);

/// The words of a page's first slot. They are atomic because state is saved from another thread.
_Atomic uint16_t* plim_page_pool_words(PlimPagePool* pool, PlimPage page);

#endif
