#include "plugin/connections.h"

#include "dsp/base/level.h"

#include <string.h>

static bool is_control(PlimPortKind kind)
{
    return kind == PLIM_KIND_CONTROL_IN || kind == PLIM_KIND_CONTROL_OUT;
}

static void add_link(PlimConnections* connections, uint32_t index, uint32_t number)
{
    const PlimPort port = connections->list.ports[index];
    const PlimPortSource* const source = &plim_port_table[port.id].source;
    connections->link_numbers[index] = (uint16_t)number;
    connections->links[number].where =
        source->type == PLIM_SOURCE_NONE ? port.id : source->where + port.channel * source->stride;
    plim_connections_connect(connections, index, NULL);
}

void plim_connections_init(PlimConnections* connections, const PlimVariant* variant)
{
    connections->channel_count = variant->layout.channel_count;
    plim_controls_init(&connections->controls);
    plim_variant_ports(variant, &connections->list);
    uint32_t link_count = 0;
    for (uint32_t type = 0; type < PLIM_SOURCE_TYPE_COUNT; ++type) {
        for (uint32_t index = 0; index < connections->list.count; ++index) {
            const PlimPortInfo* const info = &plim_port_table[connections->list.ports[index].id];
            if (is_control(info->kind) && info->source.type == type) {
                add_link(connections, index, link_count++);
            }
        }
        connections->link_ends[type] = link_count;
    }
}

void plim_connections_connect(PlimConnections* connections, uint32_t index, void* buffer)
{
    if (index >= connections->list.count) {
        return;
    }
    const PlimPort port = connections->list.ports[index];
    const PlimPortInfo* const info = &plim_port_table[port.id];
    if (is_control(info->kind)) {
        // An unconnected input is linked to its own last value, and so never changes.
        float* const stand_in = info->kind == PLIM_KIND_CONTROL_IN
                                    ? &connections->controls.values[port.id]
                                    : &connections->unconnected;
        connections->links[connections->link_numbers[index]].buffer = buffer ? buffer : stand_in;
    } else if (port.id == PLIM_PORT_CONTROL) {
        connections->control = buffer;
    } else if (port.id == PLIM_PORT_NOTIFY) {
        connections->notify = buffer;
    } else if (port.id == PLIM_PORT_OUT) {
        connections->outputs[port.channel] = buffer;
    } else {
        const uint32_t first = port.id == PLIM_PORT_SIDE_CHAIN ? connections->channel_count : 0;
        connections->inputs[first + port.channel] = buffer;
    }
}

static const PlimLink* links_end(const PlimConnections* connections, PlimSourceType type)
{
    return connections->links + connections->link_ends[type];
}

bool plim_connections_read_controls(PlimConnections* connections)
{
    const PlimLink* const end = links_end(connections, PLIM_SOURCE_NONE);
    uint32_t differences = 0;
    for (const PlimLink* link = connections->links; link < end; ++link) {
        // As bits, so that a NaN which stays is no change.
        const float value = *link->buffer;
        float* const last = &connections->controls.values[link->where];
        differences |= plim_float_bits(value) ^ plim_float_bits(*last);
        *last = value;
    }
    return differences != 0;
}

static const void* source(const PlimReadings* readings, const PlimLink* link)
{
    return (const char*)readings + link->where;
}

void plim_connections_write_outputs(const PlimConnections* connections,
                                    const PlimReadings* readings)
{
    const PlimLink* link = links_end(connections, PLIM_SOURCE_NONE);
    for (; link < links_end(connections, PLIM_SOURCE_FLOAT); ++link) {
        *link->buffer = *(const float*)source(readings, link);
    }
    for (; link < links_end(connections, PLIM_SOURCE_DOUBLE); ++link) {
        *link->buffer = (float)*(const double*)source(readings, link);
    }
    for (; link < links_end(connections, PLIM_SOURCE_COUNTER); ++link) {
        *link->buffer = (float)*(const int64_t*)source(readings, link);
    }
    for (; link < links_end(connections, PLIM_SOURCE_STATUS); ++link) {
        *link->buffer = (readings->status & link->where) ? 1.0F : 0.0F;
    }
}

/// Whether copying channel by channel would overwrite an input before its turn.
static bool outputs_cross_inputs(const PlimConnections* connections)
{
    bool crossed = false;
    for (uint32_t input = 1; input < connections->channel_count; ++input) {
        for (uint32_t output = 0; output < input; ++output) {
            crossed |= connections->outputs[output] == connections->inputs[input];
        }
    }
    return crossed;
}

static void copy_samples(float* target, const float* samples, uint32_t frames)
{
    if (target && !samples) {
        memset(target, 0, frames * sizeof(float));
    } else if (target && target != samples) {
        memmove(target, samples, frames * sizeof(float));
    }
}

/// Reads a short piece of every input before writing it to any output.
static void pass_crossed_audio(const PlimConnections* connections, uint32_t frames)
{
    enum {
        PIECE_FRAMES = 32
    };
    float pieces[PLIM_MAX_CHANNELS][PIECE_FRAMES];
    for (uint32_t first = 0, length = 0; first < frames; first += length) {
        length = frames - first < PIECE_FRAMES ? frames - first : PIECE_FRAMES;
        for (uint32_t i = 0; i < connections->channel_count; ++i) {
            const float* const input = connections->inputs[i];
            copy_samples(pieces[i], input ? input + first : NULL, length);
        }
        for (uint32_t i = 0; i < connections->channel_count; ++i) {
            float* const output = connections->outputs[i];
            copy_samples(output ? output + first : NULL, pieces[i], length);
        }
    }
}

void plim_connections_pass_audio(const PlimConnections* connections, uint32_t frames)
{
    if (outputs_cross_inputs(connections)) {
        pass_crossed_audio(connections, frames);
        return;
    }
    for (uint32_t i = 0; i < connections->channel_count; ++i) {
        copy_samples(connections->outputs[i], connections->inputs[i], frames);
    }
}
