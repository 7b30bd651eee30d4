// The plugin's controls and presets, set from words on the command line. A value that the plugin
// would clamp is refused here.
#ifndef PLIM_CLI_CONTROLS_H
#define PLIM_CLI_CONTROLS_H

#include "presets/presets.h"

#include <glib.h>

#include <stdbool.h>

typedef struct {
    PlimControls controls;
    const PlimPreset* delivery; ///< The preset that gave the limits, if they are still its own
    bool judge_loudness;        ///< A target was asked for
    bool judge_ceiling;
} PlimSetup;

void plim_setup_init(PlimSetup* setup, bool dual_mono);

bool plim_setup_apply_preset(PlimSetup* setup, const char* key, GError** error);

/// Sets a control to a number, or to one of its choices by name.
bool plim_setup_set(PlimSetup* setup, PlimPortId id, const char* text, GError** error);

/// The same from "SYMBOL=VALUE".
bool plim_setup_assign(PlimSetup* setup, const char* text, GError** error);

/// One line for each preset. Free it with g_free().
char* plim_setup_list_presets(void);

/// Reads a number with a point as its decimal mark. `name` is for the error.
bool plim_number_parse(const char* name, const char* text, double minimum, double maximum,
                       double* value, GError** error);

#endif
