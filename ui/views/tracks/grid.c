#include "ui/views/tracks/grid.h"

static const double least_name_width = 76;

static const struct {
    double width;
    double least_list_width; ///< A narrower list leaves it out
    PlimTrackOrder order;
} columns[PLIM_COLUMN_COUNT] = {
    [PLIM_COLUMN_TICK] = {28, 0, PLIM_ORDER_MIXER},
    [PLIM_COLUMN_NAME] = {0, 0, PLIM_ORDER_NAME},
    [PLIM_COLUMN_LEVEL] = {66, 330, PLIM_ORDER_MIXER},
    [PLIM_COLUMN_LOUDNESS] = {86, 190, PLIM_ORDER_LOUDNESS},
    [PLIM_COLUMN_MARGIN] = {68, 260, PLIM_ORDER_MARGIN},
    [PLIM_COLUMN_PEAK] = {70, 410, PLIM_ORDER_PEAK},
    [PLIM_COLUMN_ACTIVE] = {62, 480, PLIM_ORDER_ACTIVE},
};

PlimTrackLines plim_track_lines(PlimRect rect, const PlimTracksData* tracks)
{
    PlimTrackLines lines = {.heading = plim_rect_cut_top(&rect, PLIM_TRACK_HEADING_HEIGHT)};
    plim_rect_cut_bottom(&rect, PLIM_TRACK_GRID_MARGINS - PLIM_TRACK_HEADING_HEIGHT);
    const uint32_t total = plim_tracks_count(tracks);
    // A widget's height is whole device pixels, which may be a little less than was planned.
    lines.count = (uint32_t)plim_clamp((rect.height + 2) / PLIM_TRACK_LEAST_LINE_HEIGHT, 0, total);
    lines.first = MIN(tracks->first_line, total - lines.count);
    lines.body = rect;
    return lines;
}

PlimRect plim_track_line_rect(const PlimTrackLines* lines, uint32_t index)
{
    const double height = lines->body.height / lines->count;
    return (PlimRect){lines->body.x, lines->body.y + index * height, lines->body.width, height};
}

uint32_t plim_track_row_at(const PlimTrackLines* lines, const PlimTracksData* tracks, double y)
{
    const double index = floor((y - lines->body.y) / lines->body.height * lines->count);
    return index >= 0 && index < lines->count ? tracks->rows[lines->first + (uint32_t)index]
                                              : PLIM_NO_ROW;
}

PlimRect plim_track_cell(PlimRect line, PlimTrackColumn column)
{
    const double list_width = line.width;
    PlimRect cell = plim_rect_cut_left(&line, columns[PLIM_COLUMN_TICK].width);
    if (column == PLIM_COLUMN_TICK) {
        return cell;
    }
    plim_rect_cut_right(&line, list_width >= 190 ? 8 : 2);
    for (uint32_t i = PLIM_COLUMN_COUNT - 1; i > PLIM_COLUMN_NAME; --i) {
        const bool fits = list_width >= columns[i].least_list_width;
        // The narrowest list has the loudness with no room for its whole name.
        const double squeezed =
            i == PLIM_COLUMN_LOUDNESS && line.width >= least_name_width ? 44 : 0;
        cell = plim_rect_cut_right(&line, fits ? columns[i].width : squeezed);
        if (i == column) {
            return cell;
        }
    }
    return line;
}

PlimTrackColumn plim_track_column_at(PlimRect line, double x)
{
    uint32_t column = 0;
    while (column < PLIM_COLUMN_COUNT &&
           !plim_rect_contains(plim_track_cell(line, (PlimTrackColumn)column), x, line.y)) {
        ++column;
    }
    return (PlimTrackColumn)column;
}

PlimTrackOrder plim_track_column_order(PlimTrackColumn column)
{
    return column < PLIM_COLUMN_COUNT ? columns[column].order : PLIM_ORDER_MIXER;
}
