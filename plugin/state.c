// Saving and restoring with the host's project: the timeline and the window's view.
// Either may be called while run() is busy.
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
    uint8_t* bytes = NULL;
    size_t size = 0;
    const PlimFormatStatus status =
        plim_timeline_encode(plim_engine_timeline(instance->engine), &bytes, &size);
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

static LV2_State_Status save(LV2_Handle plugin, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature* const* features)
{
    (void)flags;
    (void)features;
    PlimInstance* const instance = plugin;
    const LV2_State_Status status = save_timeline(instance, store, handle);
    PlimViewText view;
    plim_view_store_read(&instance->view, &view);
    if (status != LV2_STATE_SUCCESS || view.text[0] == '\0') {
        return status;
    }
    return store(handle, instance->urids.state_view, view.text, strlen(view.text) + 1,
                 instance->urids.atom_string, portable);
}

static Saved find_saved(LV2_State_Retrieve_Function retrieve, LV2_State_Handle handle, LV2_URID key)
{
    Saved saved = {NULL, 0, 0};
    uint32_t flags = 0;
    saved.bytes = retrieve(handle, key, &saved.size, &saved.type, &flags);
    return saved;
}

static bool restore_timeline(PlimInstance* instance, Saved saved)
{
    const uint32_t channel_count = instance->connections.channel_count;
    const PlimFormatStatus status =
        saved.type == instance->urids.atom_chunk
            ? plim_timeline_decode(saved.bytes, saved.size, channel_count, NULL)
            : PLIM_FORMAT_DAMAGED;
    if (status == PLIM_FORMAT_EMPTY) {
        return true;
    }
    if (status != PLIM_FORMAT_OK) {
        lv2_log_error(&instance->logger, "Plimsoll did not restore the saved timeline: %s.\n",
                      plim_format_status_text(status));
        return false;
    }
    const PlimFpMode host_mode = plim_instance_enter(instance);
    plim_timeline_decode(saved.bytes, saved.size, channel_count,
                         plim_engine_begin_load(instance->engine));
    plim_engine_end_load(instance->engine);
    instance->fresh = true;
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

/// What the state lacks stays as it is, and an empty timeline counts as none, which is why a preset
/// erases nothing. A damaged layout does not keep a sound timeline from loading, since the host's
/// next save would then lose it.
static LV2_State_Status restore(LV2_Handle plugin, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features)
{
    (void)flags;
    (void)features;
    PlimInstance* const instance = plugin;
    const Saved timeline = find_saved(retrieve, handle, instance->urids.state_timeline);
    if (timeline.bytes && !restore_timeline(instance, timeline)) {
        return LV2_STATE_ERR_UNKNOWN;
    }
    const Saved view = find_saved(retrieve, handle, instance->urids.state_view);
    return !view.bytes || restore_view(instance, view) ? LV2_STATE_SUCCESS : LV2_STATE_ERR_UNKNOWN;
}

const LV2_State_Interface plim_state_interface = {save, restore};
