// Where the list's columns and lines lie. The list and the lanes have the same height, and so the
// same lines.
#ifndef PLIM_UI_VIEWS_TRACKS_GRID_H
#define PLIM_UI_VIEWS_TRACKS_GRID_H

#include "ui/views/tracks/tracks.h"

/// Above the lines: the columns' names, and the time axis.
#define PLIM_TRACK_HEADING_HEIGHT 20.0

/// That, and the margin under the lines.
#define PLIM_TRACK_GRID_MARGINS (PLIM_TRACK_HEADING_HEIGHT + 4)

#define PLIM_TRACK_LEAST_LINE_HEIGHT 17.0

typedef enum {
    PLIM_COLUMN_TICK,
    PLIM_COLUMN_NAME,
    PLIM_COLUMN_LEVEL,
    PLIM_COLUMN_LOUDNESS,
    PLIM_COLUMN_MARGIN,
    PLIM_COLUMN_PEAK,
    PLIM_COLUMN_ACTIVE,
    PLIM_COLUMN_COUNT,
} PlimTrackColumn;

typedef struct {
    PlimRect heading;
    PlimRect body;
    uint32_t first; ///< The lines that are in view
    uint32_t count;
} PlimTrackLines;

/// As many whole lines as fit share the height of `rect`.
PlimTrackLines plim_track_lines(PlimRect rect, const PlimTracksData* tracks);

/// The place of the `index`th line in view.
PlimRect plim_track_line_rect(const PlimTrackLines* lines, uint32_t index);

/// The row at a height, or PLIM_NO_ROW.
uint32_t plim_track_row_at(const PlimTrackLines* lines, const PlimTracksData* tracks, double y);

/// A column's part of a line of the list. It is empty when the list is too narrow for it.
PlimRect plim_track_cell(PlimRect line, PlimTrackColumn column);

/// PLIM_COLUMN_COUNT where there is none.
PlimTrackColumn plim_track_column_at(PlimRect line, double x);

/// The order that a click on a column's name gives.
PlimTrackOrder plim_track_column_order(PlimTrackColumn column);

#endif
