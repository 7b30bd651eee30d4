// The host's buffers: where each port is connected, and the traffic through the audio and control
// ports. Any port may be left unconnected. All of it is fit for the audio thread.
#ifndef PLIM_PLUGIN_CONNECTIONS_H
#define PLIM_PLUGIN_CONNECTIONS_H

#include "dsp/base/chunk.h"
#include "protocol/ports.h"
#include "protocol/variants.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    float* buffer;
    uint32_t where; ///< An input's PlimPortId; for an output, PlimPortSource's `where`
} PlimLink;

typedef struct {
    uint32_t channel_count;
    const void* control;
    void* notify;
    const float* inputs[PLIM_MAX_INPUTS];
    float* outputs[PLIM_MAX_CHANNELS];
    PlimControls controls; ///< As last read
    float unconnected;     ///< Where outputs go that the host does not want
    /// The control ports by PlimSourceType, inputs first, so that each type is one short loop.
    uint32_t link_ends[PLIM_SOURCE_TYPE_COUNT];
    PlimLink links[PLIM_MAX_PORTS];
    uint16_t link_numbers[PLIM_MAX_PORTS]; ///< By index
    PlimPortList list;
} PlimConnections;

/// Sets up connections that are all zero.
void plim_connections_init(PlimConnections* connections, const PlimVariant* variant);
void plim_connections_connect(PlimConnections* connections, uint32_t index, void* buffer);

/// Brings `controls` up to date, and returns whether any changed.
bool plim_connections_read_controls(PlimConnections* connections);

void plim_connections_write_outputs(const PlimConnections* connections,
                                    const PlimReadings* readings);

/// Copies each input to its output bit for bit, whichever buffers the host shares between them.
void plim_connections_pass_audio(const PlimConnections* connections, uint32_t frames);

#endif
