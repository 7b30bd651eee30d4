// The URIs that the plugin needs as numbers.
#ifndef PLIM_PLUGIN_ATOMS_URIDS_H
#define PLIM_PLUGIN_ATOMS_URIDS_H

#include "protocol/message.h"

#include <lv2/atom/atom.h>
#include <lv2/parameters/parameters.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>
#include <lv2/urid/urid.h>

/// The keys of saved state.
#define PLIM_STATE_TIMELINE_URI "urn:plimsoll:state:timeline"
#define PLIM_STATE_COUNTED_URI "urn:plimsoll:state:counted"
#define PLIM_STATE_KEY_URI "urn:plimsoll:state:key"
#define PLIM_STATE_SIDE_CHAIN_URI "urn:plimsoll:state:side_chain"
#define PLIM_STATE_SIDE_CHAIN_NAME_URI "urn:plimsoll:state:side_chain_name"
#define PLIM_STATE_RESET_URI "urn:plimsoll:state:reset"
#define PLIM_STATE_VIEW_URI "urn:plimsoll:state:view"

typedef struct {
    LV2_URID atom_blank;
    LV2_URID atom_bool;
    LV2_URID atom_chunk;
    LV2_URID atom_double;
    LV2_URID atom_float;
    LV2_URID atom_int;
    LV2_URID atom_long;
    LV2_URID atom_object;
    LV2_URID atom_sequence;
    LV2_URID atom_string;
    LV2_URID atom_urid;
    LV2_URID message;
    LV2_URID name;
    LV2_URID patch_get;
    LV2_URID patch_property;
    LV2_URID patch_set;
    LV2_URID patch_value;
    LV2_URID sample_rate;
    LV2_URID state_changed;
    LV2_URID state_counted;
    LV2_URID state_key;
    LV2_URID state_reset;
    LV2_URID state_side_chain;
    LV2_URID state_side_chain_name;
    LV2_URID state_timeline;
    LV2_URID state_view;
    LV2_URID time_frame;
    LV2_URID time_position;
    LV2_URID time_speed;
} PlimUrids;

static inline PlimUrids plim_urids_map(const LV2_URID_Map* map)
{
    return (PlimUrids){
        .atom_blank = map->map(map->handle, LV2_ATOM__Blank),
        .atom_bool = map->map(map->handle, LV2_ATOM__Bool),
        .atom_chunk = map->map(map->handle, LV2_ATOM__Chunk),
        .atom_double = map->map(map->handle, LV2_ATOM__Double),
        .atom_float = map->map(map->handle, LV2_ATOM__Float),
        .atom_int = map->map(map->handle, LV2_ATOM__Int),
        .atom_long = map->map(map->handle, LV2_ATOM__Long),
        .atom_object = map->map(map->handle, LV2_ATOM__Object),
        .atom_sequence = map->map(map->handle, LV2_ATOM__Sequence),
        .atom_string = map->map(map->handle, LV2_ATOM__String),
        .atom_urid = map->map(map->handle, LV2_ATOM__URID),
        .message = map->map(map->handle, PLIM_MESSAGE_URI),
        .name = map->map(map->handle, PLIM_NAME_URI),
        .patch_get = map->map(map->handle, LV2_PATCH__Get),
        .patch_property = map->map(map->handle, LV2_PATCH__property),
        .patch_set = map->map(map->handle, LV2_PATCH__Set),
        .patch_value = map->map(map->handle, LV2_PATCH__value),
        .sample_rate = map->map(map->handle, LV2_PARAMETERS__sampleRate),
        .state_changed = map->map(map->handle, LV2_STATE__StateChanged),
        .state_counted = map->map(map->handle, PLIM_STATE_COUNTED_URI),
        .state_key = map->map(map->handle, PLIM_STATE_KEY_URI),
        .state_reset = map->map(map->handle, PLIM_STATE_RESET_URI),
        .state_side_chain = map->map(map->handle, PLIM_STATE_SIDE_CHAIN_URI),
        .state_side_chain_name = map->map(map->handle, PLIM_STATE_SIDE_CHAIN_NAME_URI),
        .state_timeline = map->map(map->handle, PLIM_STATE_TIMELINE_URI),
        .state_view = map->map(map->handle, PLIM_STATE_VIEW_URI),
        .time_frame = map->map(map->handle, LV2_TIME__frame),
        .time_position = map->map(map->handle, LV2_TIME__Position),
        .time_speed = map->map(map->handle, LV2_TIME__speed),
    };
}

#endif
