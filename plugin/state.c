// Saving and restoring with the host's project: the timeline, the window's view, and a Track's
// name. Either may be called while run() is busy.
#include "plugin/format/timeline_format.h"
#include "plugin/instance.h"

#include <stdlib.h>
#include <string.h>

static const uint32_t portable = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;

/// A value that the host has saved. Its `bytes` are null when it has none.
typedef struct {
    const void* bytes;
    size_t size;
    uint32_t type;
} Saved;

/// An empty timeline is stored too, since Carla keeps the last value of a key that is left out.
static LV2_State_Status save_timeline(PlimInstance* instance, LV2_State_Store_Function store,
                                      LV2_State_Handle handle)
{
    const PlimStore* const timeline = plim_engine_timeline(instance->engine);
    uint32_t generation = 0;
    if (instance->newer_timeline &&
        plim_span_is_empty(plim_store_snapshot_span(timeline, &generation))) {
        return store(handle, instance->urids.state_timeline, instance->newer_timeline,
                     instance->newer_timeline_bytes, instance->urids.atom_chunk, portable);
    }
    uint8_t* bytes = NULL;
    size_t size = 0;
    const PlimFormatStatus status = plim_timeline_encode(timeline, &bytes, &size);
    if (status != PLIM_FORMAT_OK) {
        lv2_log_error(&instance->logger, "Plimsoll cannot save the timeline: %s.\n",
                      plim_format_status_text(status));
        return LV2_STATE_ERR_NO_SPACE;
    }
    const LV2_State_Status result = store(handle, instance->urids.state_timeline, bytes, size,
                                          instance->urids.atom_chunk, portable);
    free(bytes);
    return result;
}

static LV2_State_Status save_view(PlimInstance* instance, LV2_State_Store_Function store,
                                  LV2_State_Handle handle)
{
    PlimViewText view;
    plim_view_store_read(&instance->view, &view);
    if (view.text[0] == '\0') {
        return LV2_STATE_SUCCESS;
    }
    return store(handle, instance->urids.state_view, view.text, strlen(view.text) + 1,
                 instance->urids.atom_string, portable);
}

static LV2_State_Status save_reset(PlimInstance* instance, LV2_State_Store_Function store,
                                   LV2_State_Handle handle)
{
    const int32_t is_high = atomic_load(&instance->reset_is_high);
    return store(handle, instance->urids.state_reset, &is_high, sizeof(is_high),
                 instance->urids.atom_bool, portable);
}

static LV2_State_Status first_failure(LV2_State_Status earlier, LV2_State_Status later)
{
    return earlier != LV2_STATE_SUCCESS ? earlier : later;
}

static LV2_State_Status save_member(PlimInstance* instance, LV2_State_Store_Function store,
                                    LV2_State_Handle handle)
{
    const PlimUrids* const urids = &instance->urids;
    if (!instance->member.entry) {
        return LV2_STATE_SUCCESS;
    }
    const PlimTrackName name = plim_entry_read_name(instance->member.entry);
    const int32_t choice = (int32_t)plim_entry_choice(instance->member.entry);
    const LV2_State_Status status =
        store(handle, urids->name, name.text, strlen(name.text) + 1, urids->atom_string, portable);
    return first_failure(status, store(handle, urids->state_counted, &choice, sizeof(choice),
                                       urids->atom_int, portable));
}

static LV2_State_Status save(LV2_Handle plugin, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature* const* features)
{
    (void)flags;
    (void)features;
    LV2_State_Status status = save_timeline(plugin, store, handle);
    status = first_failure(status, save_view(plugin, store, handle));
    status = first_failure(status, save_member(plugin, store, handle));
    return first_failure(status, save_reset(plugin, store, handle));
}

static Saved find_saved(LV2_State_Retrieve_Function retrieve, LV2_State_Handle handle, LV2_URID key)
{
    Saved saved = {NULL, 0, 0};
    uint32_t flags = 0;
    saved.bytes = retrieve(handle, key, &saved.size, &saved.type, &flags);
    return saved;
}

/// Opening a project in an older Plimsoll and saving it must not cost its timeline.
static void keep_newer_timeline(PlimInstance* instance, Saved saved)
{
    free(instance->newer_timeline);
    instance->newer_timeline = malloc(saved.size);
    instance->newer_timeline_bytes = saved.size;
    if (instance->newer_timeline) {
        memcpy(instance->newer_timeline, saved.bytes, saved.size);
    }
}

static bool restore_timeline(PlimInstance* instance, Saved saved)
{
    const PlimStoreShape shape = plim_store_shape(plim_engine_timeline(instance->engine));
    const PlimFormatStatus status = saved.type == instance->urids.atom_chunk
                                        ? plim_timeline_decode(saved.bytes, saved.size, shape, NULL)
                                        : PLIM_FORMAT_DAMAGED;
    if (status == PLIM_FORMAT_EMPTY) {
        return true;
    }
    if (status == PLIM_FORMAT_NEWER) {
        keep_newer_timeline(instance, saved);
    }
    if (status != PLIM_FORMAT_OK) {
        lv2_log_error(&instance->logger, "Plimsoll did not restore the saved timeline: %s.\n",
                      plim_format_status_text(status));
        return false;
    }
    const PlimFpMode host_mode = plim_instance_enter(instance);
    plim_timeline_decode(saved.bytes, saved.size, shape, plim_engine_begin_load(instance->engine));
    plim_engine_end_load(instance->engine);
    instance->seen_writes = plim_engine_write_count(instance->engine);
    plim_instance_leave(instance, host_mode);
    return true;
}

/// A string's size should count its zero, but Carla's does not.
static bool read_view(Saved saved, PlimViewText* view)
{
    const bool counts_zero = saved.size > 0 && ((const char*)saved.bytes)[saved.size - 1] == '\0';
    const size_t length = saved.size - counts_zero;
    if (length >= PLIM_VIEW_BYTES) {
        return false;
    }
    memcpy(view->text, saved.bytes, length);
    view->text[length] = '\0';
    return plim_view_text_is_valid(view->text, length + 1);
}

static bool restore_view(PlimInstance* instance, Saved saved)
{
    PlimViewText view;
    if (saved.type != instance->urids.atom_string || !read_view(saved, &view)) {
        lv2_log_error(&instance->logger,
                      "Plimsoll did not restore the saved window layout: it is damaged.\n");
        return false;
    }
    plim_view_text_finish(&view);
    const PlimFpMode host_mode = plim_instance_enter(instance);
    plim_view_store_write(&instance->view, &view);
    instance->publisher.owes_view = true;
    plim_instance_leave(instance, host_mode);
    return true;
}

static bool restore_member(PlimInstance* instance, Saved name, Saved counted)
{
    int32_t choice = (int32_t)plim_entry_choice(instance->member.entry);
    int32_t saved_choice = -1;
    if (counted.bytes && counted.type == instance->urids.atom_int &&
        counted.size == sizeof(choice)) {
        memcpy(&saved_choice, counted.bytes, sizeof(choice));
    }
    const bool has_choice = saved_choice >= PLIM_COUNT_BY_PORT && saved_choice <= PLIM_COUNT_NEVER;
    const bool has_name = name.bytes && name.type == instance->urids.atom_string;
    const PlimTrackName text = plim_track_name_make(name.bytes, has_name ? name.size : 0);
    const PlimFpMode host_mode = plim_instance_enter(instance);
    plim_member_restore(&instance->member, &text,
                        (PlimCountChoice)(has_choice ? saved_choice : choice));
    plim_instance_leave(instance, host_mode);
    if ((name.bytes && !has_name) || (counted.bytes && !has_choice)) {
        lv2_log_error(
            &instance->logger,
            "Plimsoll did not restore the track's name or whether it is counted: it is damaged.\n");
        return false;
    }
    return true;
}

/// The host restores the ports just after this call, and may run a block in between. So unless the
/// state says that `reset` was low, it is not taken for a press for the next 100 ms.
static void guard_reset(PlimInstance* instance, Saved saved)
{
    static const int32_t low = 0;
    const bool was_low =
        saved.bytes && saved.size == sizeof(low) && memcmp(saved.bytes, &low, sizeof(low)) == 0;
    const PlimFpMode host_mode = plim_instance_enter(instance);
    instance->fresh = true;
    instance->reset_guard_frames = was_low ? 0 : instance->engine_rate_hz / 10;
    plim_instance_leave(instance, host_mode);
}

/// What the state lacks stays as it is, and an empty timeline counts as none, which is why a preset
/// erases nothing. A damaged part does not keep the others from loading, since the host's next save
/// would then lose them.
static LV2_State_Status restore(LV2_Handle plugin, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features)
{
    (void)flags;
    (void)features;
    PlimInstance* const instance = plugin;
    const Saved timeline = find_saved(retrieve, handle, instance->urids.state_timeline);
    bool is_whole = !timeline.bytes || restore_timeline(instance, timeline);
    const Saved view = find_saved(retrieve, handle, instance->urids.state_view);
    is_whole &= !view.bytes || restore_view(instance, view);
    if (instance->member.entry) {
        is_whole &= restore_member(instance, find_saved(retrieve, handle, instance->urids.name),
                                   find_saved(retrieve, handle, instance->urids.state_counted));
    }
    guard_reset(instance, find_saved(retrieve, handle, instance->urids.state_reset));
    return is_whole ? LV2_STATE_SUCCESS : LV2_STATE_ERR_UNKNOWN;
}

const LV2_State_Interface plim_state_interface = {save, restore};
