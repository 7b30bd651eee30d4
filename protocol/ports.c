#include "protocol/ports.h"

#include "dsp/base/level.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/// The meters' rows that a Track has too. A released plugin's list can only grow at its end.
static const bool tracks_share[PLIM_PORT_ID_COUNT] = {
    [PLIM_PORT_CONTROL] = true,    [PLIM_PORT_NOTIFY] = true,    [PLIM_PORT_IN] = true,
    [PLIM_PORT_OUT] = true,        [PLIM_PORT_ENABLED] = true,   [PLIM_PORT_RESET] = true,
    [PLIM_PORT_MAX_PEAK] = true,   [PLIM_PORT_MOMENTARY] = true, [PLIM_PORT_SHORT_TERM] = true,
    [PLIM_PORT_INTEGRATED] = true, [PLIM_PORT_DURATION] = true,  [PLIM_PORT_BAD_SAMPLES] = true,
};

static uint32_t count_ports(uint32_t id, const PlimVariant* variant)
{
    const uint32_t flags = plim_port_table[id].flags;
    const bool is_tracks_own = flags & PLIM_PORT_TRACK_ONLY;
    if (variant->is_track ? !is_tracks_own && !tracks_share[id] : is_tracks_own) {
        return 0;
    }
    const uint32_t channel_count = variant->layout.channel_count;
    if (((flags & PLIM_PORT_MONO_ONLY) && channel_count != 1) ||
        ((flags & PLIM_PORT_NOT_MONO) && channel_count == 1) ||
        ((flags & PLIM_PORT_COMPARE_ONLY) && !variant->has_side_chain) ||
        ((flags & PLIM_PORT_MONITOR_ONLY) && !variant->is_monitor)) {
        return 0;
    }
    if (!(flags & PLIM_PORT_PER_CHANNEL)) {
        return 1;
    }
    return (flags & PLIM_PORT_COMPARE_ONLY) ? PLIM_SIDE_CHAIN_CHANNELS : channel_count;
}

void plim_variant_ports(const PlimVariant* variant, PlimPortList* list)
{
    list->count = 0;
    for (uint32_t id = 0; id < PLIM_PORT_ID_COUNT; ++id) {
        const uint32_t count = count_ports(id, variant);
        for (uint32_t channel = 0; channel < count; ++channel) {
            list->ports[list->count++] = (PlimPort){(uint8_t)id, (uint8_t)channel};
        }
    }
}

uint32_t plim_ports_find(const PlimPortList* list, PlimPortId id)
{
    for (uint32_t index = 0; index < list->count; ++index) {
        if (list->ports[index].id == id) {
            return index;
        }
    }
    return PLIM_NO_PORT;
}

uint32_t plim_ports_find_symbol(const PlimPortList* list, const char* symbol)
{
    for (uint32_t index = 0; index < list->count; ++index) {
        char candidate[PLIM_SYMBOL_BYTES];
        plim_port_symbol(list->ports[index], candidate);
        if (strcmp(candidate, symbol) == 0) {
            return index;
        }
    }
    return PLIM_NO_PORT;
}

void plim_port_symbol(PlimPort port, char symbol[PLIM_SYMBOL_BYTES])
{
    const PlimPortInfo* const info = &plim_port_table[port.id];
    if (info->flags & PLIM_PORT_PER_CHANNEL) {
        snprintf(symbol, PLIM_SYMBOL_BYTES, "%s_%u", info->symbol, port.channel + 1U);
    } else {
        snprintf(symbol, PLIM_SYMBOL_BYTES, "%s", info->symbol);
    }
}

static float nearest_choice(const PlimChoice* choices, float value)
{
    float nearest = choices->value;
    for (const PlimChoice* choice = choices; choice->label; ++choice) {
        if (fabsf(choice->value - value) < fabsf(nearest - value)) {
            nearest = choice->value;
        }
    }
    return nearest;
}

float plim_port_clamp(PlimPortId id, float value)
{
    const PlimPortInfo* const info = &plim_port_table[id];
    if (isnan(value)) {
        return info->initial;
    }
    if (info->flags & PLIM_PORT_TOGGLE) {
        return value > 0.0F ? 1.0F : 0.0F;
    }
    const float clamped = plim_min(plim_max(value, info->minimum), info->maximum);
    if (info->choices) {
        return nearest_choice(info->choices, clamped);
    }
    // No integer port without a list of choices goes below zero.
    return (info->flags & PLIM_PORT_INTEGER) ? (float)(int32_t)(clamped + 0.5F) : clamped;
}

double plim_port_read(PlimPort port, const PlimReadings* readings)
{
    const PlimPortSource* const source = &plim_port_table[port.id].source;
    if (source->type == PLIM_SOURCE_STATUS) {
        return (readings->status & source->where) ? 1.0 : 0.0;
    }
    const void* const value =
        (const char*)readings + source->where + (size_t)port.channel * source->stride;
    switch (source->type) {
    case PLIM_SOURCE_FLOAT:
        return (double)*(const float*)value;
    case PLIM_SOURCE_DOUBLE:
        return *(const double*)value;
    case PLIM_SOURCE_COUNTER:
        return (double)*(const uint64_t*)value;
    default:
        return 0.0;
    }
}

void plim_controls_init(PlimControls* controls)
{
    for (uint32_t id = 0; id < PLIM_PORT_ID_COUNT; ++id) {
        controls->values[id] = plim_port_table[id].initial;
    }
}

bool plim_control_is_at(const PlimControls* controls, PlimPortId id, float value)
{
    return fabsf(plim_port_clamp(id, controls->values[id]) - value) <= 0.001F;
}

bool plim_controls_choose_target(const PlimControls* controls)
{
    return !plim_control_is_at(controls, PLIM_PORT_TARGET,
                               plim_port_table[PLIM_PORT_TARGET].initial) ||
           !plim_control_is_at(controls, PLIM_PORT_TOLERANCE,
                               plim_port_table[PLIM_PORT_TOLERANCE].initial);
}

static float number(const PlimControls* controls, PlimPortId id)
{
    return plim_port_clamp(id, controls->values[id]);
}

static int32_t whole(const PlimControls* controls, PlimPortId id)
{
    return (int32_t)number(controls, id);
}

static PlimMonitorSettings monitor_settings(const PlimControls* controls)
{
    return (PlimMonitorSettings){
        .hears_side_chain = whole(controls, PLIM_PORT_SOURCE),
        .match = whole(controls, PLIM_PORT_MATCH),
        .solo = whole(controls, PLIM_PORT_SOLO),
        .dim = whole(controls, PLIM_PORT_DIM),
        .mute = whole(controls, PLIM_PORT_MUTE),
        .freewheel = whole(controls, PLIM_PORT_FREEWHEEL),
        .listen = (PlimListenMode)whole(controls, PLIM_PORT_LISTEN),
        .solo_low_hz = number(controls, PLIM_PORT_SOLO_LOW),
        .solo_high_hz = number(controls, PLIM_PORT_SOLO_HIGH),
    };
}

PlimSettings plim_controls_settings(const PlimControls* controls)
{
    return (PlimSettings){
        .enabled = whole(controls, PLIM_PORT_ENABLED),
        .measure = whole(controls, PLIM_PORT_MEASURE),
        .infinite_hold = whole(controls, PLIM_PORT_INFINITE_HOLD),
        .dual_mono = whole(controls, PLIM_PORT_DUAL_MONO),
        .spectrum = whole(controls, PLIM_PORT_SPECTRUM),
        .average_mode = (PlimAverageMode)whole(controls, PLIM_PORT_AVG_MODE),
        .follow = (PlimFollowMode)whole(controls, PLIM_PORT_TRANSPORT),
        .scale_db = number(controls, PLIM_PORT_SCALE),
        .peak_fall_db_per_s = number(controls, PLIM_PORT_PEAK_FALL),
        .peak_hold_s = number(controls, PLIM_PORT_PEAK_HOLD),
        .clip_level_dbfs = number(controls, PLIM_PORT_CLIP_LEVEL),
        .limits = {number(controls, PLIM_PORT_TARGET), number(controls, PLIM_PORT_TOLERANCE),
                   number(controls, PLIM_PORT_CEILING),
                   number(controls, PLIM_PORT_SHORT_TERM_LIMIT)},
        .ppm_type = (PlimPpmType)whole(controls, PLIM_PORT_PPM_TYPE),
        .ppm_unit = (PlimPpmUnit)whole(controls, PLIM_PORT_PPM_UNIT),
        .ppm_time_frames = (uint32_t)whole(controls, PLIM_PORT_PPM_TIME),
        .ppm_reference_level = number(controls, PLIM_PORT_PPM_REF),
        .alignment_dbfs = number(controls, PLIM_PORT_ALIGNMENT),
        .side_chain_delay_frames = (uint32_t)whole(controls, PLIM_PORT_SIDE_CHAIN_DELAY),
        .makeup_db = number(controls, PLIM_PORT_MAKEUP),
        .monitor = monitor_settings(controls),
    };
}
