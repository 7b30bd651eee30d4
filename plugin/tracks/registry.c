#include "plugin/tracks/registry.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <time.h>

/// A Track that has not run for so long, while others have, is not running. Nor is one that has not
/// been heard for so long a side chain.
#define STALE_MS 2000U

static struct {
    pthread_rwlock_t lock;
    uint32_t last_id;
    _Atomic uint32_t used_count;
    _Atomic uint32_t overflow_count;
    _Atomic uint64_t clock_us;
} registry = {.lock = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP};

static PlimTrackEntry entries[PLIM_KNOWN_TRACKS];

/// The time to the nanosecond, which no Track of another session has, and the id within this one.
static uint64_t make_key(uint32_t id)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    const uint64_t now_ns = (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
    return (now_ns << 16U ^ id) | UINT64_C(1) << 63U;
}

static void open_entry(PlimTrackEntry* entry, uint32_t id)
{
    while (!plim_shared_name_try_begin(&entry->name)) {
        sched_yield();
    }
    plim_shared_name_end(&entry->name, &(PlimTrackName){{0}});
    atomic_store(&entry->key, make_key(id));
    atomic_store(&entry->last_heard_ms, 0);
    atomic_store(&entry->last_run_ms, 0);
    atomic_store(&entry->flags, PLIM_ROW_CHECKED);
    atomic_store(&entry->margin_lu, NAN);
    atomic_store(&entry->choice, (uint64_t)id << 32U);
    atomic_store(&entry->id, id);
}

PlimTrackEntry* plim_registry_add(const PlimStore* timeline, const PlimStore* recent,
                                  const PlimSend* send, PlimTrackEntry* spare)
{
    pthread_rwlock_wrlock(&registry.lock);
    uint32_t place = 0;
    while (place < PLIM_KNOWN_TRACKS && atomic_load(&entries[place].id) != 0) {
        ++place;
    }
    PlimTrackEntry* const entry = place < PLIM_KNOWN_TRACKS ? &entries[place] : spare;
    if (entry == spare) {
        atomic_fetch_add(&registry.overflow_count, 1);
    } else if (place == atomic_load(&registry.used_count)) {
        atomic_store(&registry.used_count, place + 1);
    }
    entry->timeline = timeline;
    entry->recent = recent;
    entry->send = send;
    open_entry(entry, ++registry.last_id);
    pthread_rwlock_unlock(&registry.lock);
    return entry;
}

void plim_registry_remove(PlimTrackEntry* entry)
{
    pthread_rwlock_wrlock(&registry.lock);
    if (entry) {
        atomic_store(&entry->id, 0);
        while (atomic_load(&entry->send_holds) > 0) {
            sched_yield();
        }
        if ((uintptr_t)entry - (uintptr_t)entries >= sizeof(entries)) {
            atomic_fetch_sub(&registry.overflow_count, 1);
        }
    }
    pthread_rwlock_unlock(&registry.lock);
}

bool plim_registry_try_lock(void)
{
    return pthread_rwlock_tryrdlock(&registry.lock) == 0;
}

void plim_registry_unlock(void)
{
    pthread_rwlock_unlock(&registry.lock);
}

PlimTrackEntry* plim_registry_entries(uint32_t* count)
{
    *count = atomic_load(&registry.used_count);
    return entries;
}

uint32_t plim_registry_overflow_count(void)
{
    return atomic_load(&registry.overflow_count);
}

uint64_t plim_registry_advance_clock(uint64_t own_us, uint64_t elapsed_us)
{
    uint64_t clock_us = atomic_load(&registry.clock_us);
    if (own_us + elapsed_us <= clock_us) {
        return clock_us;
    }
    // If this fails, another instance has just moved the clock on.
    atomic_compare_exchange_strong(&registry.clock_us, &clock_us, own_us + elapsed_us);
    return own_us + elapsed_us;
}

static bool is_recent(const _Atomic uint64_t* time_ms)
{
    const uint64_t then_ms = atomic_load(time_ms);
    return then_ms != 0 && then_ms + STALE_MS > atomic_load(&registry.clock_us) / 1000;
}

uint32_t plim_entry_flags(const PlimTrackEntry* entry)
{
    uint32_t flags = atomic_load(&entry->flags);
    const PlimCountChoice choice = plim_entry_choice(entry);
    if (choice != PLIM_COUNT_BY_PORT) {
        flags = choice == PLIM_COUNT_ALWAYS ? flags | PLIM_ROW_CHECKED
                                            : flags & ~(uint32_t)PLIM_ROW_CHECKED;
    }
    return flags | (is_recent(&entry->last_run_ms) ? PLIM_ROW_RUNNING : 0U) |
           (is_recent(&entry->last_heard_ms) ? PLIM_ROW_SIDE_CHAIN : 0U);
}

/// One step of FNV-1a, a number at a time.
static uint64_t hash(uint64_t sum, uint32_t value)
{
    return (sum ^ value) * 0x100000001B3U;
}

uint64_t plim_registry_signature(void)
{
    uint64_t sum = hash(1, plim_registry_overflow_count());
    for (uint32_t i = 0; i < atomic_load(&registry.used_count); ++i) {
        const PlimTrackEntry* const entry = &entries[i];
        if (plim_entry_is_listed(entry)) {
            sum = hash(hash(sum, atomic_load(&entry->id)), atomic_load(&entry->revision));
            sum = hash(hash(sum, plim_entry_flags(entry)), atomic_load(&entry->order));
            sum = hash(sum, atomic_load(&entry->name.lock));
        }
    }
    return sum;
}

void plim_entry_choose(PlimTrackEntry* entry, uint32_t id, PlimCountChoice choice)
{
    uint64_t old = atomic_load(&entry->choice);
    if (old >> 32U == id) {
        atomic_compare_exchange_strong(&entry->choice, &old, (uint64_t)id << 32U | choice);
    }
}

void plim_entry_rename(PlimTrackEntry* entry, uint32_t id, const PlimTrackName* name)
{
    if (plim_shared_name_try_begin(&entry->name)) {
        plim_shared_name_end(&entry->name, atomic_load(&entry->id) == id ? name : NULL);
    }
}

const PlimSend* plim_entry_hold_send(PlimTrackEntry* entry, uint32_t id)
{
    atomic_fetch_add(&entry->send_holds, 1);
    if (atomic_load(&entry->id) == id) {
        return entry->send;
    }
    plim_entry_release_send(entry);
    return NULL;
}

void plim_entry_release_send(PlimTrackEntry* entry)
{
    atomic_fetch_sub(&entry->send_holds, 1);
}

PlimTrackEntry* plim_registry_find_id(uint32_t id)
{
    for (uint32_t i = 0; i < atomic_load(&registry.used_count); ++i) {
        if (atomic_load(&entries[i].id) == id && id != 0) {
            return &entries[i];
        }
    }
    return NULL;
}

PlimTrackEntry* plim_registry_find_key(uint64_t key, const PlimTrackEntry* except, uint32_t* id)
{
    PlimTrackEntry* oldest = NULL;
    for (uint32_t i = 0; i < atomic_load(&registry.used_count); ++i) {
        PlimTrackEntry* const entry = &entries[i];
        const uint32_t entry_id = atomic_load(&entry->id);
        if (entry_id != 0 && entry != except && atomic_load(&entry->key) == key &&
            is_recent(&entry->last_run_ms) && (!oldest || entry_id < *id)) {
            oldest = entry;
            *id = entry_id;
        }
    }
    return oldest;
}

static void edit_entry(PlimTrackEntry* entry, uint32_t id, const PlimTrackEdit* edit)
{
    const bool port_counts = atomic_load(&entry->flags) & PLIM_ROW_CHECKED;
    switch ((PlimTrackAction)edit->action) {
    case PLIM_EDIT_RENAME:
        plim_entry_rename(entry, id, &edit->name);
        break;
    case PLIM_EDIT_COUNT:
        plim_entry_choose(entry, id, port_counts ? PLIM_COUNT_BY_PORT : PLIM_COUNT_ALWAYS);
        break;
    case PLIM_EDIT_LEAVE_OUT:
        plim_entry_choose(entry, id, port_counts ? PLIM_COUNT_NEVER : PLIM_COUNT_BY_PORT);
        break;
    case PLIM_EDIT_RESET:
        atomic_store(&entry->reset_id, id);
        break;
    case PLIM_EDIT_SIDE_CHAIN: // Changes the window's own instance
        break;
    }
}

void plim_registry_edit(const PlimTrackEdit* edit)
{
    for (uint32_t i = 0; i < atomic_load(&registry.used_count); ++i) {
        const uint32_t id = atomic_load(&entries[i].id);
        if (plim_entry_is_listed(&entries[i]) && (edit->id == id || edit->id == PLIM_ALL_TRACKS)) {
            edit_entry(&entries[i], id, edit);
        }
    }
}
