// What saving and restoring any part of the state needs.
#ifndef PLIM_PLUGIN_SAVED_H
#define PLIM_PLUGIN_SAVED_H

#include <lv2/state/state.h>

#define PLIM_STATE_FLAGS (LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE)

/// A value that the host has saved. Its `bytes` are null when it has none.
typedef struct {
    const void* bytes;
    size_t size;
    uint32_t type;
} PlimSaved;

static inline PlimSaved plim_saved_find(LV2_State_Retrieve_Function retrieve,
                                        LV2_State_Handle handle, uint32_t key)
{
    PlimSaved saved = {NULL, 0, 0};
    uint32_t flags = 0;
    saved.bytes = retrieve(handle, key, &saved.size, &saved.type, &flags);
    return saved;
}

static inline LV2_State_Status plim_first_failure(LV2_State_Status earlier, LV2_State_Status later)
{
    return earlier != LV2_STATE_SUCCESS ? earlier : later;
}

#endif
