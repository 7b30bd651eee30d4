#include "plugin/tracks/member.h"

#include <stdlib.h>

/// By this time a Track that was moved here has stopped running in its old place.
#define KEY_CHECK_MS 3000U

bool plim_member_join(PlimMember* member, const PlimEngine* engine)
{
    member->send = plim_memory_new(sizeof(PlimSend));
    if (!member->send) {
        return false;
    }
    member->entry = plim_registry_add(plim_engine_timeline(engine), plim_engine_recent(engine),
                                      member->send, &member->spare);
    member->id = atomic_load(&member->entry->id);
    member->own_key = atomic_load(&member->entry->key);
    member->seen_name = atomic_load(&member->entry->name.lock);
    return true;
}

void plim_member_leave(PlimMember* member)
{
    plim_registry_remove(member->entry);
    free(member->send);
}

void plim_member_take_event(PlimMember* member, const PlimAtom* event, const PlimUrids* urids)
{
    PlimPatch patch;
    if (!plim_atom_read_patch(event, urids, &patch)) {
        return;
    }
    if (!patch.is_set) {
        member->owes_name |= patch.property == 0 || patch.property == urids->name;
    } else if (patch.property == urids->name && patch.value.type == urids->atom_string) {
        const PlimTrackName name =
            plim_track_name_make((const char*)patch.value.body, patch.value.size);
        plim_entry_rename(member->entry, member->id, &name);
    }
}

/// A copy is restored with its original's key, and has to give that up.
static void check_key(PlimMember* member, uint64_t now_ms)
{
    member->key_check_ms = member->key_check_ms ? member->key_check_ms : now_ms + KEY_CHECK_MS;
    if (now_ms < member->key_check_ms) {
        return;
    }
    member->key_is_restored = false;
    uint32_t id = 0;
    if (plim_registry_find_key(atomic_load(&member->entry->key), member->entry, &id)) {
        atomic_store(&member->entry->key, member->own_key);
        member->key_is_new = true;
    }
}

void plim_member_publish(PlimMember* member, const PlimEngine* engine, const PlimReadings* readings,
                         const PlimControls* controls, uint64_t now_ms)
{
    PlimTrackEntry* const entry = member->entry;
    const bool port_counts = plim_control_is_at(controls, PLIM_PORT_COUNTED, 1.0F);
    const uint32_t flags = (port_counts ? PLIM_ROW_CHECKED : 0U) |
                           (readings->status & PLIM_STATUS_ENABLED ? 0U : PLIM_ROW_BYPASSED) |
                           (readings->status & PLIM_STATUS_BEYOND_STORE ? PLIM_ROW_FULL : 0U) |
                           (readings->channel_count == 1 ? PLIM_ROW_MONO : 0U);
    // Once the port is moved to what the user chose, the Track goes by the port again.
    const bool port_moved = (atomic_exchange(&entry->flags, flags) ^ flags) & PLIM_ROW_CHECKED;
    if (port_moved &&
        plim_entry_choice(entry) == (port_counts ? PLIM_COUNT_ALWAYS : PLIM_COUNT_NEVER)) {
        plim_entry_choose(entry, member->id, PLIM_COUNT_BY_PORT);
    }
    const float order = plim_port_clamp(PLIM_PORT_ORDER, controls->values[PLIM_PORT_ORDER]);
    const uint32_t revision = plim_engine_write_count(engine) + plim_engine_epoch(engine);
    atomic_store_explicit(&entry->order, (uint32_t)order, memory_order_relaxed);
    atomic_store_explicit(&entry->momentary_lufs, readings->momentary_lufs, memory_order_relaxed);
    atomic_store_explicit(&entry->revision, revision, memory_order_release);
    atomic_store_explicit(&entry->last_run_ms, now_ms, memory_order_release);
    member->is_heard = plim_entry_flags(entry) & PLIM_ROW_SIDE_CHAIN;
    if (member->key_is_restored) {
        check_key(member, now_ms);
    }
}

bool plim_member_announce(PlimMember* member, PlimAtomWriter* writer)
{
    const uint32_t ticket = atomic_load(&member->entry->name.lock);
    const PlimCountChoice choice = plim_entry_choice(member->entry);
    const bool has_changed =
        ticket != member->seen_name || choice != member->seen_choice || member->key_is_new;
    member->key_is_new = false;
    member->owes_name |= ticket != member->seen_name;
    member->seen_name = ticket;
    member->seen_choice = choice;
    PlimTrackName name;
    if (member->owes_name && plim_shared_name_try_read(&member->entry->name, &name)) {
        member->owes_name = !plim_atom_writer_set_string(writer, writer->urids->name, name.text);
    }
    return has_changed;
}

void plim_member_restore(PlimMember* member, const PlimTrackName* name, PlimCountChoice choice,
                         uint64_t key)
{
    if (key != 0 && atomic_exchange(&member->entry->key, key) != key) {
        member->key_is_restored = true;
        member->key_check_ms = 0;
    }
    if (name->text[0] != '\0') {
        plim_entry_rename(member->entry, member->id, name);
        member->seen_name = atomic_load(&member->entry->name.lock);
        member->owes_name = true;
    }
    plim_entry_choose(member->entry, member->id, choice);
    member->seen_choice = choice;
}
