// Saving and restoring with the host's project: the timeline, the window's view, and what
// track_state.c has. Either may be called while run() is busy.
#include "plugin/format/timeline_format.h"
#include "plugin/instance.h"
#include "plugin/track_state.h"

#include <stdlib.h>
#include <string.h>

/// An empty timeline is stored too, since Carla keeps the last value of a key that is left out.
static LV2_State_Status save_timeline(PlimInstance* instance, LV2_State_Store_Function store,
                                      LV2_State_Handle handle)
{
    const PlimStore* const timeline = plim_engine_timeline(instance->engine);
    uint32_t generation = 0;
    if (instance->newer_timeline &&
        plim_span_is_empty(plim_store_snapshot_span(timeline, &generation))) {
        return store(handle, instance->urids.state_timeline, instance->newer_timeline,
                     instance->newer_timeline_bytes, instance->urids.atom_chunk, PLIM_STATE_FLAGS);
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
                                          instance->urids.atom_chunk, PLIM_STATE_FLAGS);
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
                 instance->urids.atom_string, PLIM_STATE_FLAGS);
}

static LV2_State_Status save_reset(PlimInstance* instance, LV2_State_Store_Function store,
                                   LV2_State_Handle handle)
{
    const int32_t is_high = atomic_load(&instance->reset_is_high);
    return store(handle, instance->urids.state_reset, &is_high, sizeof(is_high),
                 instance->urids.atom_bool, PLIM_STATE_FLAGS);
}

static LV2_State_Status save(LV2_Handle plugin, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature* const* features)
{
    (void)flags;
    (void)features;
    LV2_State_Status status = save_timeline(plugin, store, handle);
    status = plim_first_failure(status, save_view(plugin, store, handle));
    status = plim_first_failure(status, plim_track_state_save(plugin, store, handle));
    return plim_first_failure(status, save_reset(plugin, store, handle));
}

/// Opening a project in an older Plimsoll and saving it must not cost its timeline.
static void keep_newer_timeline(PlimInstance* instance, PlimSaved saved)
{
    free(instance->newer_timeline);
    instance->newer_timeline = malloc(saved.size);
    instance->newer_timeline_bytes = saved.size;
    if (instance->newer_timeline) {
        memcpy(instance->newer_timeline, saved.bytes, saved.size);
    }
}

static bool restore_timeline(PlimInstance* instance, PlimSaved saved)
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
    free(instance->newer_timeline);
    instance->newer_timeline = NULL;
    const PlimFpMode host_mode = plim_instance_enter(instance);
    plim_timeline_decode(saved.bytes, saved.size, shape, plim_engine_begin_load(instance->engine));
    plim_engine_end_load(instance->engine);
    instance->seen_writes = plim_engine_write_count(instance->engine);
    plim_instance_leave(instance, host_mode);
    return true;
}

/// A string's size should count its zero, but Carla's does not.
static bool read_view(PlimSaved saved, PlimViewText* view)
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

static bool restore_view(PlimInstance* instance, PlimSaved saved)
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

/// The host restores the ports just after this call, and may run a block in between. So unless the
/// state says that `reset` was low, it is not taken for a press for the next 100 ms.
static void guard_reset(PlimInstance* instance, PlimSaved saved)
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
    const PlimSaved timeline = plim_saved_find(retrieve, handle, instance->urids.state_timeline);
    bool is_whole = !timeline.bytes || restore_timeline(instance, timeline);
    const PlimSaved view = plim_saved_find(retrieve, handle, instance->urids.state_view);
    is_whole &= !view.bytes || restore_view(instance, view);
    is_whole &= plim_track_state_restore(instance, retrieve, handle);
    guard_reset(instance, plim_saved_find(retrieve, handle, instance->urids.state_reset));
    return is_whole ? LV2_STATE_SUCCESS : LV2_STATE_ERR_UNKNOWN;
}

const LV2_State_Interface plim_state_interface = {save, restore};
