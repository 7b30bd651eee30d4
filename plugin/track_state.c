#include "plugin/track_state.h"

#include <string.h>

/// A Track's name and key, and the URIDs that they are saved under.
typedef struct {
    LV2_URID name_urid;
    LV2_URID key_urid;
    PlimTrackName name;
    uint64_t key;
} Identity;

static Identity empty_identity(const PlimInstance* instance)
{
    const PlimUrids* const urids = &instance->urids;
    return instance->member.entry
               ? (Identity){.name_urid = urids->name, .key_urid = urids->state_key}
               : (Identity){.name_urid = urids->state_side_chain_name,
                            .key_urid = urids->state_side_chain};
}

LV2_State_Status plim_track_state_save(PlimInstance* instance, LV2_State_Store_Function store,
                                       LV2_State_Handle handle)
{
    const PlimUrids* const urids = &instance->urids;
    const PlimTrackEntry* const entry = instance->member.entry;
    const PlimSideChain* const side_chain = instance->tracks.side_chain;
    if (!entry && !side_chain) {
        return LV2_STATE_SUCCESS;
    }
    Identity identity = empty_identity(instance);
    identity.key = atomic_load(entry ? &entry->key : &side_chain->key);
    identity.name = plim_shared_name_read(entry ? &entry->name : &side_chain->name);
    LV2_State_Status status = store(handle, identity.key_urid, &identity.key, sizeof(identity.key),
                                    urids->atom_long, PLIM_STATE_FLAGS);
    if (identity.key != 0) {
        status = plim_first_failure(status, store(handle, identity.name_urid, identity.name.text,
                                                  strlen(identity.name.text) + 1,
                                                  urids->atom_string, PLIM_STATE_FLAGS));
    }
    if (entry) {
        const int32_t choice = (int32_t)plim_entry_choice(entry);
        status =
            plim_first_failure(status, store(handle, urids->state_counted, &choice, sizeof(choice),
                                             urids->atom_int, PLIM_STATE_FLAGS));
    }
    return status;
}

/// Each of these leaves its result alone when nothing is saved, and returns false for damage.
static bool read_number(PlimSaved saved, LV2_URID type, void* number, size_t size)
{
    const bool is_sound = saved.type == type && saved.size == size;
    if (saved.bytes && is_sound) {
        memcpy(number, saved.bytes, size);
    }
    return !saved.bytes || is_sound;
}

static bool read_name(PlimSaved saved, const PlimUrids* urids, PlimTrackName* name)
{
    if (saved.bytes && saved.type == urids->atom_string) {
        *name = plim_track_name_make(saved.bytes, saved.size);
    }
    return !saved.bytes || saved.type == urids->atom_string;
}

static bool read_choice(PlimSaved saved, const PlimUrids* urids, PlimCountChoice* choice)
{
    int32_t number = (int32_t)*choice;
    if (!read_number(saved, urids->atom_int, &number, sizeof(number)) ||
        number < PLIM_COUNT_BY_PORT || number > PLIM_COUNT_NEVER) {
        return false;
    }
    *choice = (PlimCountChoice)number;
    return true;
}

bool plim_track_state_restore(PlimInstance* instance, LV2_State_Retrieve_Function retrieve,
                              LV2_State_Handle handle)
{
    const PlimUrids* const urids = &instance->urids;
    const PlimTrackEntry* const entry = instance->member.entry;
    if (!entry && !instance->tracks.side_chain) {
        return true;
    }
    Identity identity = empty_identity(instance);
    const PlimSaved key = plim_saved_find(retrieve, handle, identity.key_urid);
    const bool key_is_sound =
        read_number(key, urids->atom_long, &identity.key, sizeof(identity.key));
    bool is_whole =
        read_name(plim_saved_find(retrieve, handle, identity.name_urid), urids, &identity.name) &&
        key_is_sound;
    PlimCountChoice choice = entry ? plim_entry_choice(entry) : PLIM_COUNT_BY_PORT;
    is_whole &=
        read_choice(plim_saved_find(retrieve, handle, urids->state_counted), urids, &choice);

    const PlimFpMode host_mode = plim_instance_enter(instance);
    if (entry) {
        plim_member_restore(&instance->member, &identity.name, choice, identity.key);
    } else if (key.bytes && key_is_sound) {
        plim_side_chain_restore(instance->tracks.side_chain, identity.key, &identity.name);
    }
    plim_instance_leave(instance, host_mode);
    if (!is_whole) {
        lv2_log_error(&instance->logger, "Plimsoll did not restore %s: it is damaged.\n",
                      entry ? "the track's name or whether it is counted"
                            : "the choice of side chain");
    }
    return is_whole;
}
