// Presets and saved state, as a host handles them.
#ifndef PLIM_TESTS_HOST_STATE_H
#define PLIM_TESTS_HOST_STATE_H

#include "tests/host/host.h"

#include <lv2/state/state.h>

/// The control inputs and the plugin's own state. Any host in the process can restore it.
LilvState* plim_host_save(PlimHost* host);
void plim_host_restore(PlimHost* host, const LilvState* state);

/// The same through a Turtle file. lilv also writes a manifest.ttl beside it.
bool plim_host_save_file(PlimHost* host, const char* path);
bool plim_host_restore_file(PlimHost* host, const char* path);

/// Returns false when the bundle has no such preset.
bool plim_host_apply_preset(PlimHost* host, const char* uri);

/// One value that the plugin stored.
typedef struct {
    LV2_URID key;
    LV2_URID type;
    uint32_t flags; ///< LV2_State_Flags
    size_t size;
    uint8_t* value;
} PlimProperty;

/// The plugin's own state alone, straight from its state interface, as an array of PlimProperty
/// that a test may change. This one may be called while another thread runs the plugin.
GArray* plim_host_save_properties(const PlimHost* host);

/// Saves into the properties of an earlier save, as Carla does: a key that the plugin leaves out
/// keeps its value, a string's size leaves out the zero, and a chunk of one byte is a fault.
void plim_host_save_over(const PlimHost* host, GArray* properties);

/// The first property of an atom type, or null.
PlimProperty* plim_properties_find(const GArray* properties, const char* type_uri);

/// Returns the plugin's answer, which lilv keeps to itself.
LV2_State_Status plim_host_restore_properties(PlimHost* host, const GArray* properties);

#endif
