// What the Tracks page's views show. A row is a track's place in the table, which is in the mixer's
// order. A line is its place on the page, which is in the order that the user chose.
#ifndef PLIM_UI_VIEWS_TRACKS_TRACKS_H
#define PLIM_UI_VIEWS_TRACKS_TRACKS_H

#include "protocol/track_messages.h"
#include "ui/views/common/view.h"

#define PLIM_NO_ROW UINT32_MAX

struct PlimTracksData {
    const PlimTrackTable* table; ///< Its serial is 0 until one has come
    bool is_current;             ///< It answers what is asked now, and the plugin keeps it so
    uint32_t status_flags;       ///< PlimTrackStatusFlag bits
    float progress;              ///< Of the table under way, or 1

    // By row
    PlimText names[PLIM_MAX_TRACKS];
    float momentary_lufs[PLIM_MAX_TRACKS];
    const PlimLane* lanes[PLIM_MAX_TRACKS]; ///< Null until it has come
    bool is_moving;                         ///< A level can be seen

    uint32_t rows[PLIM_MAX_TRACKS]; ///< By line
    uint32_t first_line;            ///< How far the list is scrolled
    uint32_t chosen;                ///< A row, or PLIM_NO_ROW

    PlimSpan lane_span; ///< What the lanes' columns are of
    PlimSpan view;      ///< The time across the lanes
    PlimSpan selection; ///< Empty for none
    bool has_cursor;    ///< On the lanes
    int64_t cursor;
    bool has_band; ///< Under the pointer, on the spectrum
    uint32_t band;

    PlimPicture lane_picture;
    PlimPicture spectrum_picture;
};

static inline uint32_t plim_tracks_count(const PlimTracksData* tracks)
{
    return tracks->table->head.row_count;
}

/// PLIM_NO_ROW for a Track that is not listed.
static inline uint32_t plim_tracks_row_of(const PlimTracksData* tracks, uint32_t id)
{
    for (uint32_t row = 0; row < plim_tracks_count(tracks); ++row) {
        if (tracks->table->rows[row].id == id) {
            return row;
        }
    }
    return PLIM_NO_ROW;
}

static inline bool plim_tracks_are_recent(const PlimTracksData* tracks)
{
    return tracks->table->head.flags & PLIM_TABLE_RECENT;
}

static inline uint32_t plim_tracks_line_of(const PlimTracksData* tracks, uint32_t row)
{
    uint32_t line = 0;
    while (line + 1 < plim_tracks_count(tracks) && tracks->rows[line] != row) {
        ++line;
    }
    return line;
}

/// `colour` for what is current, and a faint one for what is about to be replaced.
static inline PlimColour plim_tracks_ink(const PlimTracksData* tracks, PlimColour colour)
{
    return tracks->is_current ? colour : PLIM_COLOUR_FAINT;
}

/// What a screen reader says before any figure.
static inline const char* plim_tracks_caveat(const PlimTracksData* tracks)
{
    return tracks->is_current ? "" : "Not up to date. ";
}

#endif
