// The Tracks in the host's process. All instances share this library's static data, so one table is
// all that they need to know each other.
//
// The table is never freed, so any thread may use an entry's atomic fields without waiting. Only
// its stores need the lock, which no audio thread takes.
#ifndef PLIM_PLUGIN_TRACKS_REGISTRY_H
#define PLIM_PLUGIN_TRACKS_REGISTRY_H

#include "dsp/base/memory.h"
#include "plugin/tracks/send.h"
#include "plugin/tracks/shared_name.h"
#include "protocol/track_messages.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// What the user chose on the Tracks page, which overrides the `counted` port. These are saved.
typedef enum {
    PLIM_COUNT_BY_PORT,
    PLIM_COUNT_ALWAYS,
    PLIM_COUNT_NEVER,
} PlimCountChoice;

typedef struct {
    alignas(PLIM_ALIGNMENT) _Atomic uint32_t id; ///< 0 while the entry is free

    // Set by the Track's own audio thread
    _Atomic uint32_t flags; ///< PlimTrackRowFlag bits, with CHECKED as its port has it
    _Atomic uint32_t order;
    _Atomic uint32_t revision;    ///< Changes with its timeline
    _Atomic uint64_t last_run_ms; ///< On the registry's clock; 0 until the host really runs it
    _Atomic float momentary_lufs;
    _Atomic uint64_t key; ///< Not 0. It is saved, so it names the Track in later sessions too

    // Set by any instance. Each names the id, so that none can reach the entry's next owner
    _Atomic uint64_t choice; ///< The id in the high half, and a PlimCountChoice in the low
    _Atomic uint32_t reset_id;
    PlimSharedName name;

    // Set by the instances that take it as their side chain
    _Atomic uint64_t last_heard_ms;
    _Atomic uint32_t send_holds;

    _Atomic float margin_lu; ///< For the mixer strip, or NaN. Set under the lock

    // Read under the lock
    const PlimStore* timeline;
    const PlimStore* recent;

    const PlimSend* send; ///< Read through plim_entry_hold_send()
} PlimTrackEntry;

/// Not for the audio thread. Returns a new Track's entry, which is `spare` when the table is full.
PlimTrackEntry* plim_registry_add(const PlimStore* timeline, const PlimStore* recent,
                                  const PlimSend* send, PlimTrackEntry* spare);

/// Not for the audio thread. Waits until no worker holds the lock, and nobody the send. `entry` may
/// be null.
void plim_registry_remove(PlimTrackEntry* entry);

/// For workers, of which several may hold it. It fails while a Track is added or removed.
bool plim_registry_try_lock(void);
void plim_registry_unlock(void);

/// The table, and how much of it has ever been in use.
PlimTrackEntry* plim_registry_entries(uint32_t* count);

/// The Tracks that the table had no room for.
uint32_t plim_registry_overflow_count(void);

/// The registry's clock counts audio, so it stands when the host does. Each running instance moves
/// it on with its own count, `elapsed_us` after `own_us`. Returns that instance's new count.
uint64_t plim_registry_advance_clock(uint64_t own_us, uint64_t elapsed_us);

/// A number that changes whenever a table of the Tracks' timelines would.
uint64_t plim_registry_signature(void);

/// Whether an entry is a Track that the host has really run.
static inline bool plim_entry_is_listed(const PlimTrackEntry* entry)
{
    return atomic_load(&entry->id) != 0 && atomic_load(&entry->last_run_ms) != 0;
}

/// Its PlimTrackRowFlag bits at this moment.
uint32_t plim_entry_flags(const PlimTrackEntry* entry);

static inline PlimCountChoice plim_entry_choice(const PlimTrackEntry* entry)
{
    return (PlimCountChoice)(uint32_t)atomic_load(&entry->choice);
}

/// These two never wait, and do nothing unless the entry is still `id`'s. Of two at once, one wins.
void plim_entry_choose(PlimTrackEntry* entry, uint32_t id, PlimCountChoice choice);
void plim_entry_rename(PlimTrackEntry* entry, uint32_t id, const PlimTrackName* name);

/// Never waits. Returns null unless the entry is still `id`'s, and otherwise a send that lasts
/// until it is released.
const PlimSend* plim_entry_hold_send(PlimTrackEntry* entry, uint32_t id);
void plim_entry_release_send(PlimTrackEntry* entry);

/// These two are fit for the audio thread, and return null when there is no such Track. The second
/// finds the oldest that is running, other than `except`, and sets its id.
PlimTrackEntry* plim_registry_find_id(uint32_t id);
PlimTrackEntry* plim_registry_find_key(uint64_t key, const PlimTrackEntry* except, uint32_t* id);

/// Fit for the audio thread. Does what a window asks.
void plim_registry_edit(const PlimTrackEdit* edit);

#endif
