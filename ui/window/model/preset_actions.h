// Applying and dropping presets, whichever menu, view or key it comes from.
#ifndef PLIM_UI_WINDOW_MODEL_PRESET_ACTIONS_H
#define PLIM_UI_WINDOW_MODEL_PRESET_ACTIONS_H

#include "presets/presets.h"
#include "ui/window/model/model.h"

/// The limits that a preset gives a new plugin.
PlimLimits plim_preset_limits(const PlimPreset* preset);

void plim_preset_pick(PlimModel* model, const PlimPreset* preset);

/// Goes back to the dBFS scale from a K-System preset, and to no programme meter from a PPM's.
void plim_preset_turn_off(PlimModel* model, const PlimPreset* preset);

/// Goes back to judging no loudness. The ceiling stays.
void plim_preset_drop_target(PlimModel* model);

/// Needles with no broadcast meter chosen are a VU's.
void plim_preset_toggle_needles(PlimModel* model);

#endif
