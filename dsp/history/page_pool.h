// The memory behind stores: a fixed number of pages of packed slots, all touched in advance so
// that the audio thread takes no page fault. Stores that share a pool share its four hours.
#ifndef PLIM_DSP_HISTORY_PAGE_POOL_H
#define PLIM_DSP_HISTORY_PAGE_POOL_H

#include <stdatomic.h>
#include <stdint.h>

/// A page holds the slots of some whole seconds, and then the bands of those seconds.
#define PLIM_PAGE_SECONDS 6
#define PLIM_PAGE_SLOTS 60

/// Four hours at any offset take 2401 pages. The rest let a running store keep its last
/// 12 s beside them.
#define PLIM_POOL_PAGES 2404U

/// Pages are numbered from 1, so that 0 can mean "none".
typedef uint16_t PlimPage;

typedef struct PlimPagePool PlimPagePool;

/// Returns null when memory is short.
PlimPagePool* plim_page_pool_new(uint32_t channel_count);
void plim_page_pool_free(PlimPagePool* pool);

uint32_t plim_page_pool_channel_count(const PlimPagePool* pool);

/// A page of zeros, or 0 when all are taken.
PlimPage plim_page_pool_take(PlimPagePool* pool);
void plim_page_pool_give(PlimPagePool* pool, PlimPage page);

/// The words of a page's first slot. They are atomic because state is saved from another thread.
_Atomic uint16_t* plim_page_pool_words(PlimPagePool* pool, PlimPage page);

#endif
