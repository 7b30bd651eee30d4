// A Track's name, which any thread may write or read. All zero is an empty one.
#ifndef PLIM_PLUGIN_TRACKS_SHARED_NAME_H
#define PLIM_PLUGIN_TRACKS_SHARED_NAME_H

#include "dsp/base/sequence_lock.h"
#include "protocol/track_messages.h"

#include <sched.h>

typedef struct {
    PlimSequenceLock lock; ///< Changes with every write
    _Atomic char text[PLIM_NAME_BYTES];
} PlimSharedName;

/// Never waits. Returns false while another thread writes.
static inline bool plim_shared_name_try_begin(PlimSharedName* shared)
{
    uint32_t ticket = atomic_load(&shared->lock);
    return !(ticket & 1U) && atomic_compare_exchange_strong(&shared->lock, &ticket, ticket + 1);
}

/// Ends that write. A null `name` leaves the text as it is.
static inline void plim_shared_name_end(PlimSharedName* shared, const PlimTrackName* name)
{
    for (uint32_t i = 0; name && i < PLIM_NAME_BYTES; ++i) {
        atomic_store_explicit(&shared->text[i], name->text[i], memory_order_release);
    }
    plim_sequence_lock_toggle(&shared->lock);
}

/// Never waits. Returns false while a write is under way.
static inline bool plim_shared_name_try_read(const PlimSharedName* shared, PlimTrackName* name)
{
    const uint32_t ticket = plim_sequence_lock_begin_read(&shared->lock);
    for (uint32_t i = 0; i < PLIM_NAME_BYTES; ++i) {
        name->text[i] = atomic_load_explicit(&shared->text[i], memory_order_acquire);
    }
    return !plim_sequence_lock_must_retry(&shared->lock, ticket);
}

/// Not for the audio thread.
static inline PlimTrackName plim_shared_name_read(const PlimSharedName* shared)
{
    PlimTrackName name;
    while (!plim_shared_name_try_read(shared, &name)) {
        sched_yield();
    }
    return name;
}

#endif
