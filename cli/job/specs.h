// The specifications that the command judges by: the plugins' delivery presets, its own, and those
// that the options make.
#ifndef PLIM_CLI_JOB_SPECS_H
#define PLIM_CLI_JOB_SPECS_H

#include "dsp/base/verdict.h"
#include "presets/presets.h"

#include <glib.h>

#include <stdbool.h>

/// How many presets only the command has, since they judge the figures of a file.
#define PLIM_FILE_SPEC_COUNT 1U

/// One that judges nothing yet.
PlimSpec plim_spec_new(void);

/// Sets the limit that a control stands for. Returns false for any other control.
bool plim_spec_set(PlimSpec* spec, PlimPortId id, float value);

/// Finds a preset by its key or label. One for the log comes back in `log_preset`; for any other
/// that is null, and `spec` is set.
bool plim_spec_find(const char* name, PlimSpec* spec, const PlimPreset** log_preset,
                    GError** error);

/// The key of each preset, and then null.
const char* plim_spec_key(uint32_t index);

/// One line for each preset. Free it with g_free().
char* plim_specs_list(void);

/// A name as it is compared: "K-20" as "k20". Free it with g_free().
char* plim_name_simplify(const char* text);

#endif
