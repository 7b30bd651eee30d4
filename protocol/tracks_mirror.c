#include "protocol/tracks_mirror.h"

#include <string.h>

static PlimTracksChange take_rows(PlimTracksMirror* mirror, const PlimTrackRowsMessage* message)
{
    PlimTrackTable* const next = &mirror->next_table;
    if (message->first == 0) {
        next->head = message->head;
    } else if (message->first != mirror->next_row || message->head.serial != next->head.serial ||
               message->head.row_count != next->head.row_count) {
        return PLIM_TRACKS_CHANGE_NONE;
    }
    memcpy(next->rows + message->first, message->rows, message->count * sizeof(PlimTrackRow));
    mirror->next_row = message->first + message->count;
    if (mirror->next_row < next->head.row_count) {
        return PLIM_TRACKS_CHANGE_NONE;
    }
    mirror->table = *next;
    if (!(next->head.request.flags & PLIM_QUERY_PAGE)) {
        mirror->have_serial = next->head.serial;
    }
    return PLIM_TRACKS_CHANGE_TABLE;
}

static PlimTracksChange take_lanes(PlimTracksMirror* mirror, const PlimLanesMessage* message)
{
    PlimLanes* const next = &mirror->next_lanes;
    if (message->first == 0) {
        mirror->next_lanes_serial = message->serial;
        next->span = message->span;
    } else if (message->first != next->count || message->serial != mirror->next_lanes_serial) {
        return PLIM_TRACKS_CHANGE_NONE;
    }
    memcpy(next->lanes + message->first, message->lanes, message->count * sizeof(PlimLane));
    next->count = message->first + message->count;
    if (next->count < message->total) {
        return PLIM_TRACKS_CHANGE_NONE;
    }
    mirror->lanes = *next;
    if (message->serial == mirror->table.head.serial) {
        mirror->have_serial = message->serial;
    }
    return PLIM_TRACKS_CHANGE_LANES;
}

PlimTracksChange plim_tracks_mirror_receive(PlimTracksMirror* mirror, const PlimMessage* message)
{
    switch (message->kind) {
    case PLIM_MESSAGE_TRACK_STATUS:
        memcpy(&mirror->status, &message->track_status,
               offsetof(PlimTrackStatus, levels) +
                   message->track_status.count * sizeof(PlimTrackLevel));
        return PLIM_TRACKS_CHANGE_STATUS;
    case PLIM_MESSAGE_TRACK_ROWS:
        return take_rows(mirror, &message->track_rows);
    case PLIM_MESSAGE_LANES:
        return take_lanes(mirror, &message->lanes);
    default:
        return PLIM_TRACKS_CHANGE_NONE;
    }
}

const PlimLane* plim_tracks_mirror_lane(const PlimTracksMirror* mirror, uint32_t id)
{
    for (uint32_t i = 0; i < mirror->lanes.count; ++i) {
        if (mirror->lanes.lanes[i].id == id) {
            return &mirror->lanes.lanes[i];
        }
    }
    return NULL;
}

float plim_tracks_mirror_momentary_lufs(const PlimTracksMirror* mirror, uint32_t id)
{
    for (uint32_t i = 0; i < mirror->status.count; ++i) {
        if (mirror->status.levels[i].id == id) {
            return mirror->status.levels[i].momentary_lufs;
        }
    }
    return PLIM_FLOOR_DB;
}
