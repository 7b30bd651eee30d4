// A window's copy of what its plugin says about the Tracks. A table takes the last one's place only
// when all its pieces have come.
#ifndef PLIM_PROTOCOL_TRACKS_MIRROR_H
#define PLIM_PROTOCOL_TRACKS_MIRROR_H

#include "protocol/message.h"

#include <stdint.h>

/// All zero is one that has been told nothing. It is large.
typedef struct {
    PlimTrackStatus status;
    PlimTrackTable table; ///< Its serial is 0 until one has come
    PlimLanes lanes;      ///< They come after their table, so look them up by id
    uint32_t have_serial; ///< For the next query

    PlimTrackTable next_table;
    uint32_t next_row;
    PlimLanes next_lanes;
    uint32_t next_lanes_serial;
} PlimTracksMirror;

typedef enum {
    PLIM_TRACKS_CHANGE_NONE,
    PLIM_TRACKS_CHANGE_STATUS,
    PLIM_TRACKS_CHANGE_TABLE,
    PLIM_TRACKS_CHANGE_LANES,
} PlimTracksChange;

/// Give it every decoded message from the plugin. It ignores those that are not about Tracks.
PlimTracksChange plim_tracks_mirror_receive(PlimTracksMirror* mirror, const PlimMessage* message);

/// Null for a Track that has none yet.
const PlimLane* plim_tracks_mirror_lane(const PlimTracksMirror* mirror, uint32_t id);

/// PLIM_FLOOR_DB for a Track that is not running.
float plim_tracks_mirror_momentary_lufs(const PlimTracksMirror* mirror, uint32_t id);

#endif
