// Lets one thread write without ever waiting while others read. A reader tries again when a write
// got in between. The guarded data must be atomic, stored with release and loaded with acquire.
#ifndef PLIM_DSP_BASE_SEQUENCE_LOCK_H
#define PLIM_DSP_BASE_SEQUENCE_LOCK_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// Odd while a write is under way.
typedef _Atomic uint32_t PlimSequenceLock;

/// Call before a write, and again after it.
static inline void plim_sequence_lock_toggle(PlimSequenceLock* lock)
{
    atomic_store_explicit(lock, atomic_load_explicit(lock, memory_order_relaxed) + 1,
                          memory_order_release);
}

static inline uint32_t plim_sequence_lock_begin_read(const PlimSequenceLock* lock)
{
    return atomic_load_explicit(lock, memory_order_acquire);
}

/// Whether the read that began with `ticket` has to be done again.
static inline bool plim_sequence_lock_must_retry(const PlimSequenceLock* lock, uint32_t ticket)
{
    return (ticket & 1U) || atomic_load_explicit(lock, memory_order_acquire) != ticket;
}

#endif
