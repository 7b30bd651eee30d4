// The monitor plugin's switches: what each is called, its key, and the control that it sets.
#ifndef PLIM_UI_WINDOW_MONITOR_SWITCHES_H
#define PLIM_UI_WINDOW_MONITOR_SWITCHES_H

#include "ui/window/model/model.h"

typedef enum {
    PLIM_SWITCH_SOURCE,
    PLIM_SWITCH_MATCH,
    PLIM_SWITCH_MONO,
    PLIM_SWITCH_SIDE,
    PLIM_SWITCH_LEFT,
    PLIM_SWITCH_RIGHT,
    PLIM_SWITCH_SWAP,
    PLIM_SWITCH_SOLO,
    PLIM_SWITCH_DIM,
    PLIM_SWITCH_MUTE,
    PLIM_SWITCH_COUNT,
} PlimSwitchId;

typedef struct {
    const char* name; ///< For a screen reader
    const char* label;
    const char* short_label;
    const char* tip;
    guint key;
    PlimPortId port;
    float value; ///< While it is on. Off is 0
} PlimSwitch;

extern const PlimSwitch plim_switches[PLIM_SWITCH_COUNT];

bool plim_switch_is_on(const PlimModel* model, PlimSwitchId id);
void plim_switch_set(PlimModel* model, PlimSwitchId id, bool is_on);

/// Switches them all off, and keeps the solo's range.
void plim_switches_clear(PlimModel* model);

/// Returns false for a key that is not theirs, and in the other plugins for every key.
bool plim_switches_take_key(PlimModel* model, guint key);

#endif
