// The plugin's controls and presets, set from words on the command line. A value that the plugin
// would clamp is refused here.
#ifndef PLIM_CLI_JOB_CONTROLS_H
#define PLIM_CLI_JOB_CONTROLS_H

#include "cli/job/specs.h"

#include <glib.h>

#include <stdbool.h>

/// Each delivery preset can be named once.
#define PLIM_MOST_SPECS (PLIM_PRESET_COUNT + PLIM_FILE_SPEC_COUNT)

typedef struct {
    PlimControls controls;           ///< For the engine
    PlimSpec specs[PLIM_MOST_SPECS]; ///< What to judge by, in the order given
    uint32_t spec_count;
    const PlimPreset* log_presets[PLIM_PRESET_PPM + 1]; ///< The one in force, by group
} PlimSetup;

void plim_setup_init(PlimSetup* setup, bool dual_mono);

/// Applies presets with commas between them. Their limits replace those of an earlier call, and
/// `warnings` gets a line for each preset that is overridden.
bool plim_setup_apply_presets(PlimSetup* setup, const char* names, GPtrArray* warnings,
                              GError** error);

/// Sets a control to a number, or to one of its choices by name. A limit is set in every preset.
bool plim_setup_set(PlimSetup* setup, PlimPortId id, const char* text, GError** error);

/// The same from "SYMBOL=VALUE".
bool plim_setup_assign(PlimSetup* setup, const char* text, GError** error);

/// Each symbol that can be assigned, and then null.
const char* plim_setup_assignable_symbol(uint32_t index);

/// The engine's settings. Their ceiling, which makes the events, is the lowest that is judged.
PlimSettings plim_setup_settings(const PlimSetup* setup);

/// Reads a number as people type it. `name` is for the error.
bool plim_number_parse(const char* name, const char* text, PlimUnit unit, double minimum,
                       double maximum, double* value, GError** error);

#endif
