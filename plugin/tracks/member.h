// A Track's own end of the registry: it keeps its entry up to date, takes its name from the host,
// and learns what windows have done to it. Fit for the audio thread.
#ifndef PLIM_PLUGIN_TRACKS_MEMBER_H
#define PLIM_PLUGIN_TRACKS_MEMBER_H

#include "dsp/engine.h"
#include "plugin/atoms/atom_reader.h"
#include "plugin/atoms/atom_writer.h"
#include "plugin/tracks/registry.h"
#include "protocol/ports.h"

#include <stdbool.h>
#include <stdint.h>

/// Two hours, and one slot more for a start between two slot edges.
#define PLIM_TRACK_SLOTS (2 * 3600 * PLIM_SLOTS_PER_S + 1)

typedef struct {
    PlimTrackEntry* entry; ///< Null in a plugin that is not a Track
    uint32_t id;
    uint32_t seen_name; ///< These two are as they were when the host last knew them
    PlimCountChoice seen_choice;
    bool owes_name;
    uint64_t own_key;      ///< The one it began with
    uint64_t key_check_ms; ///< When a restored key is to be checked; 0 until the Track runs
    bool key_is_restored;  ///< And not yet checked
    bool key_is_new;       ///< The host has yet to be told
    bool is_heard;         ///< Some instance takes it as its side chain
    PlimSend* send;
    PlimTrackEntry spare;
} PlimMember;

/// Not for the audio thread. Puts a Track in the registry. Returns false when memory is short.
bool plim_member_join(PlimMember* member, const PlimEngine* engine);

/// Not for the audio thread. For every instance, since it also waits for any worker.
void plim_member_leave(PlimMember* member);

/// Takes a patch:Set of the name or a patch:Get, and ignores any other event.
void plim_member_take_event(PlimMember* member, const PlimAtom* event, const PlimUrids* urids);

/// Whether a window has asked for a reset since the last call.
static inline bool plim_member_take_reset(PlimMember* member)
{
    _Atomic uint32_t* const id = &member->entry->reset_id;
    return atomic_load_explicit(id, memory_order_relaxed) != 0 &&
           atomic_exchange(id, 0) == member->id;
}

/// At each tick.
void plim_member_publish(PlimMember* member, const PlimEngine* engine, const PlimReadings* readings,
                         const PlimControls* controls, uint64_t now_ms);

/// Tells the host of a new name. Returns whether the name, choice or key has changed since the last
/// call, so that the host has to save again.
bool plim_member_announce(PlimMember* member, PlimAtomWriter* writer);

/// While the instance is held: sets what was saved, which is no change to announce. An empty name
/// and a key of 0 count as none.
void plim_member_restore(PlimMember* member, const PlimTrackName* name, PlimCountChoice choice,
                         uint64_t key);

#endif
