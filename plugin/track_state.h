// The saved state that ties instances together: a Track's name, key and tick, and which Track is
// the side chain of Compare or Monitor. The other plugins have none. Not for the audio thread.
#ifndef PLIM_PLUGIN_TRACK_STATE_H
#define PLIM_PLUGIN_TRACK_STATE_H

#include "plugin/instance.h"
#include "plugin/saved.h"

LV2_State_Status plim_track_state_save(PlimInstance* instance, LV2_State_Store_Function store,
                                       LV2_State_Handle handle);

/// What is missing or damaged stays as it is. Returns false, and logs, when a part is damaged.
bool plim_track_state_restore(PlimInstance* instance, LV2_State_Retrieve_Function retrieve,
                              LV2_State_Handle handle);

#endif
