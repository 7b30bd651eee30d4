#include "plugin/tracks/side_chain.h"

/// No Track has these ids.
#define PORTS_ID 0U
#define NOBODY_ID UINT32_MAX

static bool read_send(PlimSideChain* side_chain, uint32_t frames)
{
    const PlimSend* const send = side_chain->entry && frames <= PLIM_SEND_BLOCK_FRAMES
                                     ? plim_entry_hold_send(side_chain->entry, side_chain->id)
                                     : NULL;
    if (!send) {
        side_chain->reader = (PlimSendReader){0};
        return false;
    }
    const bool has_audio =
        plim_send_reader_read(&side_chain->reader, send, frames, side_chain->samples);
    plim_entry_release_send(side_chain->entry);
    return has_audio;
}

bool plim_side_chain_take(PlimSideChain* side_chain, uint32_t frames, const float* pair[2])
{
    if (frames == 0) {
        return false;
    }
    const uint32_t earlier_id = side_chain->heard_id;
    side_chain->heard_id = PORTS_ID;
    side_chain->block_frames = frames;
    if (atomic_load_explicit(&side_chain->key, memory_order_relaxed) != 0) {
        const bool has_audio = read_send(side_chain, frames);
        side_chain->heard_id = has_audio ? side_chain->id : NOBODY_ID;
        pair[0] = has_audio ? side_chain->samples[0] : NULL;
        pair[1] = has_audio ? side_chain->samples[1] : NULL;
    }
    return side_chain->heard_id != earlier_id;
}

/// There is one writer at a time, so it always gets its turn.
static void write_name(PlimSideChain* side_chain, const PlimTrackName* name)
{
    if (plim_shared_name_try_begin(&side_chain->name)) {
        plim_shared_name_end(&side_chain->name, name);
    }
}

static void attach(PlimSideChain* side_chain, PlimTrackEntry* entry, uint32_t id)
{
    side_chain->entry = entry;
    side_chain->id = id;
    side_chain->track_flags = PLIM_ROW_RUNNING;
    side_chain->reader = (PlimSendReader){0};
}

bool plim_side_chain_choose(PlimSideChain* side_chain, uint32_t id)
{
    PlimTrackEntry* const entry = plim_registry_find_id(id);
    if (id != PORTS_ID && !entry) {
        return false;
    }
    attach(side_chain, entry, id);
    side_chain->is_restored = false;
    const uint64_t key = entry ? atomic_load(&entry->key) : 0;
    const bool is_new = atomic_exchange(&side_chain->key, key) != key;
    side_chain->is_replaced |= is_new;
    return is_new;
}

void plim_side_chain_prepare_meters(PlimSideChain* side_chain, PlimEngine* engine,
                                    PlimMonitor* monitor)
{
    if (side_chain->is_replaced && monitor) {
        plim_monitor_forget_match(monitor);
    }
    if (side_chain->is_replaced) {
        plim_engine_forget_side_chain(engine);
        side_chain->is_replaced = false;
    }
    plim_engine_suspend_gain_reduction(engine, side_chain->heard_id != PORTS_ID &&
                                                   plim_send_reader_is_late(&side_chain->reader));
}

static bool is_attached(const PlimSideChain* side_chain)
{
    return side_chain->entry && atomic_load(&side_chain->entry->id) == side_chain->id;
}

bool plim_side_chain_follow(PlimSideChain* side_chain, uint64_t now_ms)
{
    const uint64_t key = atomic_load(&side_chain->key);
    const bool may_stay = key != 0 && is_attached(side_chain) &&
                          (!side_chain->is_restored || atomic_load(&side_chain->entry->key) == key);
    side_chain->is_restored = false;
    if (!may_stay || !(plim_entry_flags(side_chain->entry) & PLIM_ROW_RUNNING)) {
        uint32_t id = 0;
        PlimTrackEntry* const entry = key ? plim_registry_find_key(key, NULL, &id) : NULL;
        if (entry || !may_stay) {
            attach(side_chain, entry, id);
        }
    }
    if (!side_chain->entry) {
        return false;
    }
    const uint32_t flags = plim_entry_flags(side_chain->entry);
    const uint64_t new_key = atomic_load(&side_chain->entry->key);
    PlimTrackName name;
    const bool has_name = plim_shared_name_try_read(&side_chain->entry->name, &name);
    // Only now is it sure that all this was not of the entry's next owner.
    if (!is_attached(side_chain)) {
        return false;
    }
    atomic_store(&side_chain->entry->last_heard_ms, now_ms);
    atomic_store(&side_chain->key, new_key);
    write_name(side_chain, has_name ? &name : NULL);
    side_chain->track_flags = flags;
    if ((flags & (PLIM_ROW_RUNNING | PLIM_ROW_BYPASSED)) != PLIM_ROW_RUNNING) {
        side_chain->reader = (PlimSendReader){0};
    }
    return new_key != key;
}

static PlimSideChainState state_of(const PlimSideChain* side_chain)
{
    if (atomic_load(&side_chain->key) == 0) {
        return PLIM_SIDE_CHAIN_PORTS;
    }
    if (!side_chain->entry) {
        return PLIM_SIDE_CHAIN_MISSING;
    }
    if (side_chain->heard_id == side_chain->id) {
        return plim_send_reader_is_late(&side_chain->reader) ? PLIM_SIDE_CHAIN_LATE
                                                             : PLIM_SIDE_CHAIN_IN_STEP;
    }
    if (!(side_chain->track_flags & PLIM_ROW_RUNNING)) {
        return PLIM_SIDE_CHAIN_STOPPED;
    }
    if (side_chain->track_flags & PLIM_ROW_BYPASSED) {
        return PLIM_SIDE_CHAIN_BYPASSED;
    }
    return side_chain->block_frames > PLIM_SEND_BLOCK_FRAMES ? PLIM_SIDE_CHAIN_LONG_BLOCKS
                                                             : PLIM_SIDE_CHAIN_WAITING;
}

void plim_side_chain_read_status(const PlimSideChain* side_chain, PlimSideChainStatus* status)
{
    *status = (PlimSideChainStatus){.state = state_of(side_chain)};
    if (status->state != PLIM_SIDE_CHAIN_PORTS) {
        status->id = side_chain->entry ? side_chain->id : 0;
        plim_shared_name_try_read(&side_chain->name, &status->name);
    }
}

void plim_side_chain_restore(PlimSideChain* side_chain, uint64_t key, const PlimTrackName* name)
{
    atomic_store(&side_chain->key, key);
    write_name(side_chain, name);
    side_chain->is_restored = true;
}
