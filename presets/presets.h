// The one preset table, behind the LV2 presets, the window's menu and the command's --preset.
// A preset sets only its own controls. None sets `reset`, `measure` or `transport`, or carries
// state, so none can erase a measurement.
#ifndef PLIM_PRESETS_PRESETS_H
#define PLIM_PRESETS_PRESETS_H

#include "protocol/ports.h"

#include <stdbool.h>
#include <stdint.h>

/// A preset's URI is its plugin's URI, this, and its key.
#define PLIM_PRESET_URI_INFIX ":preset:"

typedef enum {
    PLIM_PRESET_DELIVERY, ///< Sets target, tolerance, ceiling and the short-term limit
    PLIM_PRESET_K_SYSTEM,
    PLIM_PRESET_PPM,
} PlimPresetGroup;

/// What a streaming service does to a song that is not at its level.
typedef enum {
    PLIM_NORMALISATION_NONE, ///< The preset is no such service
    PLIM_NORMALISATION_DOWN, ///< It turns loud songs down, and leaves quiet ones alone
    PLIM_NORMALISATION_BOTH, ///< It also turns quiet ones up, as far as their peaks allow
} PlimNormalisation;

typedef struct {
    PlimPortId port;
    float value;
} PlimPresetValue;

typedef struct {
    const char* key; ///< Released: part of the URI, and the name for --preset
    const char* label;
    const char* comment;
    PlimPresetGroup group;
    PlimNormalisation normalisation;
    uint32_t value_count;
    PlimPresetValue values[4];
} PlimPreset;

#define PLIM_PRESET_COUNT 19U

extern const PlimPreset plim_presets[PLIM_PRESET_COUNT];

void plim_preset_apply(const PlimPreset* preset, PlimControls* controls);

/// Whether applying it would change nothing.
bool plim_preset_matches(const PlimPreset* preset, const PlimControls* controls);

/// Whether the controls stand for this preset. Some delivery presets have equal values: of those
/// only `picked` counts, if it is one of them. It may be null.
bool plim_preset_is_in_use(const PlimPreset* preset, const PlimPreset* picked,
                           const PlimControls* controls);

/// The streaming service that the controls stand for. Null if there is none, or if they could as
/// well stand for a specification.
const PlimPreset* plim_presets_find_service(const PlimPreset* picked, const PlimControls* controls);

#endif
