#include "plugin/tracks/member.h"

void plim_member_join(PlimMember* member, const PlimEngine* engine)
{
    member->entry =
        plim_registry_add(plim_engine_timeline(engine), plim_engine_recent(engine), &member->spare);
    member->id = atomic_load(&member->entry->id);
    member->seen_name = atomic_load(&member->entry->name_lock);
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
}

bool plim_member_announce(PlimMember* member, PlimAtomWriter* writer)
{
    const uint32_t ticket = atomic_load(&member->entry->name_lock);
    const PlimCountChoice choice = plim_entry_choice(member->entry);
    const bool has_changed = ticket != member->seen_name || choice != member->seen_choice;
    member->owes_name |= ticket != member->seen_name;
    member->seen_name = ticket;
    member->seen_choice = choice;
    PlimTrackName name;
    if (member->owes_name && plim_entry_try_read_name(member->entry, &name)) {
        member->owes_name = !plim_atom_writer_set_string(writer, writer->urids->name, name.text);
    }
    return has_changed;
}

void plim_member_restore(PlimMember* member, const PlimTrackName* name, PlimCountChoice choice)
{
    if (name->text[0] != '\0') {
        plim_entry_rename(member->entry, member->id, name);
        member->seen_name = atomic_load(&member->entry->name_lock);
        member->owes_name = true;
    }
    plim_entry_choose(member->entry, member->id, choice);
    member->seen_choice = choice;
}
