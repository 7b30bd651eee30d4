#include "ui/views/tracks/lanes.h"

#include "ui/views/common/annotation.h"
#include "ui/views/common/track_names.h"
#include "ui/views/history/history.h"
#include "ui/views/tracks/grid.h"
#include "ui/views/tracks/lane_plot.h"
#include "ui/views/tracks/list.h"
#include "ui/views/tracks/summary.h"

#define READOUT_TRACKS 3U

PlimRect plim_lanes_field(PlimRect rect)
{
    plim_rect_cut_left(&rect, 10);
    plim_rect_cut_right(&rect, 6);
    return rect;
}

static double slot_x(PlimRect plot, PlimSpan view, double slot)
{
    return plot.x + (slot - (double)view.first) / (double)(view.end - view.first) * plot.width;
}

static bool is_in_view(PlimSpan view, double slot)
{
    return slot >= (double)view.first && slot <= (double)view.end;
}

static void draw_time_axis(PlimScene* scene, const PlimTrackLines* lines, PlimSpan view)
{
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    const int64_t step =
        plim_history_time_step((double)(view.end - view.first) / lines->body.width);
    for (int64_t slot = view.first / step * step; slot < view.end; slot += step) {
        const double x = slot_x(lines->body, view, (double)slot);
        const PlimText label = plim_format_time((double)slot / PLIM_SLOTS_PER_S, false);
        const PlimRect place = {x + 4, lines->heading.y,
                                plim_scene_measure(scene, style, label.text),
                                lines->heading.height};
        if (slot >= view.first) {
            plim_scene_down(scene, (PlimRect){x, place.y + 6, 0, place.height - 6}, x, 1,
                            PLIM_COLOUR_LINE, 1);
            plim_scene_down(scene, lines->body, x, 1, PLIM_COLOUR_FAINT, 0.14);
            plim_scene_text(scene, place, style,
                            plim_rect_right(place) <= plim_rect_right(lines->body) ? label.text
                                                                                   : "");
        }
    }
}

/// Veils the time that the figures are not of.
static void draw_selection(PlimScene* scene, PlimRect plot, const PlimTracksData* tracks)
{
    const PlimSpan span = tracks->selection;
    if (plim_span_is_empty(span)) {
        return;
    }
    const double end = plim_rect_right(plot);
    const double left = plim_clamp(slot_x(plot, tracks->view, (double)span.first), plot.x, end);
    const double right = plim_clamp(slot_x(plot, tracks->view, (double)span.end), plot.x, end);
    plim_scene_fill(scene, (PlimRect){plot.x, plot.y, left - plot.x, plot.height}, PLIM_COLOUR_PANE,
                    0.55);
    plim_scene_fill(scene, (PlimRect){right, plot.y, end - right, plot.height}, PLIM_COLOUR_PANE,
                    0.55);
    plim_scene_down(scene, plot, left, is_in_view(tracks->view, (double)span.first) ? 1 : 0,
                    PLIM_COLOUR_ACCENT, 0.9);
    plim_scene_down(scene, plot, right, is_in_view(tracks->view, (double)span.end) ? 1 : 0,
                    PLIM_COLOUR_ACCENT, 0.9);
    plim_scene_fill(scene, (PlimRect){left, plot.y - 3, right - left + 1, right > left ? 3 : 0},
                    PLIM_COLOUR_ACCENT, 1);
}

static void draw_playhead(PlimScene* scene, PlimRect plot, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const double slot = data->figures->position_s * PLIM_SLOTS_PER_S;
    if ((data->figures->status & PLIM_STATUS_HAS_POSITION) && !plim_tracks_are_recent(tracks) &&
        is_in_view(tracks->view, slot)) {
        const double x = slot_x(plot, tracks->view, slot);
        plim_scene_down(scene, plot, x, 1, PLIM_COLOUR_TEXT, 1);
        plim_scene_down(scene, (PlimRect){x, plot.y - 4, 0, 4}, x, 5, PLIM_COLOUR_TEXT, 1);
    }
}

static void add_track(PlimReadout* readout, const PlimTracksData* tracks, uint32_t row)
{
    const uint8_t column = plim_lane_column_at(tracks, row, tracks->cursor);
    PlimText value = plim_format("%s LUFS", plim_format_signed(plim_lane_lufs(column), 0).text);
    if (column <= PLIM_LANE_SILENT) {
        value = plim_format("%s", column == PLIM_LANE_SILENT ? "Silent" : "Not stored");
    }
    plim_readout_add(readout, plim_track_mention(tracks->table, row, 20).text, value,
                     row == tracks->chosen ? PLIM_COLOUR_ACCENT : PLIM_COLOUR_TEXT);
}

/// The loudest counted tracks at the cursor, and the chosen one.
static PlimReadout make_readout(const PlimTracksData* tracks)
{
    PlimReadout readout = {.title = plim_format_slot(tracks->cursor)};
    bool is_listed[PLIM_MAX_TRACKS] = {false};
    for (uint32_t i = 0; i < READOUT_TRACKS; ++i) {
        uint32_t loudest = PLIM_NO_ROW;
        uint8_t highest = PLIM_LANE_SILENT;
        for (uint32_t row = 0; row < plim_tracks_count(tracks); ++row) {
            const uint8_t column = plim_lane_column_at(tracks, row, tracks->cursor);
            if (column > highest && !is_listed[row] &&
                plim_track_row_is_counted(&tracks->table->rows[row])) {
                highest = column;
                loudest = row;
            }
        }
        if (loudest != PLIM_NO_ROW) {
            is_listed[loudest] = true;
            add_track(&readout, tracks, loudest);
        }
    }
    if (tracks->chosen != PLIM_NO_ROW && !is_listed[tracks->chosen]) {
        add_track(&readout, tracks, tracks->chosen);
    }
    if (readout.count == 0) {
        plim_readout_add(&readout, "No sound stored", (PlimText){""}, PLIM_COLOUR_TEXT);
    }
    return readout;
}

void plim_lanes_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const PlimTrackLines lines = plim_track_lines(plim_lanes_field(rect), tracks);
    const PlimRect plot = lines.body;
    if (lines.count == 0 || plot.width < 40 || plim_span_is_empty(tracks->view)) {
        return;
    }
    plim_scene_picture(scene, plot, tracks->lane_picture);
    draw_time_axis(scene, &lines, tracks->view);
    if (!plim_tracks_are_recent(tracks)) {
        plim_scene_spot(scene,
                        (PlimSpot){lines.heading,
                                   "Drag over the lanes for that span's figures. Scroll with "
                                   "Ctrl to zoom, and with Shift to move.",
                                   PLIM_MAXIMUM_COUNT, 0});
    }
    draw_selection(scene, plot, tracks);
    for (uint32_t i = 0; i < lines.count; ++i) {
        const PlimRect line = plim_track_line_rect(&lines, i);
        plim_track_draw_choice(scene, (PlimRect){rect.x, line.y, rect.width, line.height},
                               tracks->rows[lines.first + i] == tracks->chosen);
    }
    draw_playhead(scene, plot, data);
    if (tracks->has_cursor && is_in_view(tracks->view, (double)tracks->cursor + 0.5)) {
        const double x = slot_x(plot, tracks->view, (double)tracks->cursor + 0.5);
        const PlimReadout readout = make_readout(tracks);
        plim_scene_down(scene, plot, x, 1, PLIM_COLOUR_MUTED, 0.8);
        plim_readout_draw(scene, plot, x, &readout);
    }
}

PlimSpoken plim_lanes_speak(const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const PlimText span = plim_tracks_name_span(tracks);
    if (!tracks->has_cursor) {
        return (PlimSpoken){0, span};
    }
    const PlimReadout readout = make_readout(tracks);
    return (PlimSpoken){(double)tracks->cursor / PLIM_SLOTS_PER_S,
                        plim_span_is_empty(tracks->selection) ? plim_readout_speak(&readout)
                                                              : span};
}
