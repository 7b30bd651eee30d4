// The port table applied: a plugin's own ports, control values as settings, and readings as
// output values. Needs no LV2 header.
#ifndef PLIM_PROTOCOL_PORTS_H
#define PLIM_PROTOCOL_PORTS_H

#include "dsp/base/readings.h"
#include "dsp/base/settings.h"
#include "protocol/port_table.h"
#include "protocol/variants.h"

#include <stdbool.h>
#include <stdint.h>

/// Every plugin has the two atom ports first.
#define PLIM_CONTROL_INDEX 0U
#define PLIM_NOTIFY_INDEX 1U

#define PLIM_MAX_PORTS (PLIM_PORT_ID_COUNT + 16U * PLIM_MAX_CHANNELS)
#define PLIM_NO_PORT UINT32_MAX
#define PLIM_SYMBOL_BYTES 32U

typedef struct {
    uint8_t id;      ///< A PlimPortId
    uint8_t channel; ///< From 0; always 0 unless the row is PLIM_PORT_PER_CHANNEL
} PlimPort;

/// A plugin's ports, by index.
typedef struct {
    uint32_t count;
    PlimPort ports[PLIM_MAX_PORTS];
} PlimPortList;

/// The value of each control input, by PlimPortId.
typedef struct {
    float values[PLIM_PORT_ID_COUNT];
} PlimControls;

void plim_variant_ports(const PlimVariant* variant, PlimPortList* list);

/// The index of a row's first port, or PLIM_NO_PORT when this plugin has none.
uint32_t plim_ports_find(const PlimPortList* list, PlimPortId id);

/// The index of the port with this symbol, or PLIM_NO_PORT.
uint32_t plim_ports_find_symbol(const PlimPortList* list, const char* symbol);

void plim_port_symbol(PlimPort port, char symbol[PLIM_SYMBOL_BYTES]);

/// The allowed value of a control input that is nearest to `value`; for NaN, its default.
float plim_port_clamp(PlimPortId id, float value);

/// What a control output reads.
double plim_port_read(PlimPort port, const PlimReadings* readings);

/// Sets every control to its default.
void plim_controls_init(PlimControls* controls);

/// Allows for hosts that keep a value as decimal text, which moves it a little.
bool plim_control_is_at(const PlimControls* controls, PlimPortId id, float value);

/// Whether the target or its tolerance has left its default, as it does with any delivery preset.
bool plim_controls_choose_target(const PlimControls* controls);

/// The settings for these control values, whatever they are.
PlimSettings plim_controls_settings(const PlimControls* controls);

#endif
