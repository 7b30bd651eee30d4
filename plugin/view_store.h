// The window's view text, which the audio thread receives and the host saves from another thread.
#ifndef PLIM_PLUGIN_VIEW_STORE_H
#define PLIM_PLUGIN_VIEW_STORE_H

#include "dsp/base/sequence_lock.h"
#include "protocol/message.h"

#include <stdbool.h>

/// All zero is an empty text.
typedef struct {
    PlimSequenceLock lock;
    _Atomic char text[PLIM_VIEW_BYTES];
    atomic_bool has_target;
} PlimViewStore;

/// One writer at a time. Takes valid text, and returns whether it differs from what was there.
static inline bool plim_view_store_write(PlimViewStore* store, const PlimViewText* view)
{
    const char* const text = view->text;
    bool changed = false;
    plim_sequence_lock_toggle(&store->lock);
    for (size_t i = 0; i == 0 || text[i - 1] != '\0'; ++i) {
        changed |= atomic_load_explicit(&store->text[i], memory_order_relaxed) != text[i];
        atomic_store_explicit(&store->text[i], text[i], memory_order_release);
    }
    atomic_store(&store->has_target, view->has_target != 0);
    plim_sequence_lock_toggle(&store->lock);
    return changed;
}

/// Any thread.
static inline void plim_view_store_read(const PlimViewStore* store, PlimViewText* view)
{
    uint32_t ticket = 0;
    do {
        ticket = plim_sequence_lock_begin_read(&store->lock);
        for (size_t i = 0; i < PLIM_VIEW_BYTES && (i == 0 || view->text[i - 1] != '\0'); ++i) {
            view->text[i] = atomic_load_explicit(&store->text[i], memory_order_acquire);
        }
        view->has_target = atomic_load(&store->has_target);
    } while (plim_sequence_lock_must_retry(&store->lock, ticket));
}

#endif
