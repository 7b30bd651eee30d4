#include "ui/views/tracks/lane_plot.h"

#include "ui/views/tracks/grid.h"
#include "ui/views/tracks/overlap.h"

/// The columns of a lane that lie under one column of pixels.
typedef struct {
    int32_t first;
    int32_t end;
} Run;

typedef struct {
    PlimRaster* raster;
    const PlimLook* look;
    const PlimTracksData* tracks;
    const Run* runs;
    float top_lufs;
    float* tops; ///< These two hold a height for each column of pixels
    float* bottoms;
} Painting;

static double find_column(const PlimTracksData* tracks, double slot)
{
    const PlimSpan span = tracks->lane_span;
    return plim_span_is_empty(span)
               ? -1
               : (slot - (double)span.first) * PLIM_LANE_COLUMNS / (double)(span.end - span.first);
}

uint8_t plim_lane_column_at(const PlimTracksData* tracks, uint32_t row, int64_t slot)
{
    const double column = find_column(tracks, (double)slot + 0.5);
    return tracks->lanes[row] && column >= 0 && column < PLIM_LANE_COLUMNS
               ? tracks->lanes[row]->columns[(size_t)column]
               : PLIM_LANE_NOT_STORED;
}

/// The lanes may be of another span than the view, until those of the view have come.
static void find_runs(const PlimTracksData* tracks, int32_t width_px, Run* runs)
{
    const double step = (double)(tracks->view.end - tracks->view.first) / width_px;
    for (int32_t x = 0; x < width_px; ++x) {
        const double left = (double)tracks->view.first + x * step;
        const double middle = floor(find_column(tracks, left + step / 2));
        const double first = fmin(round(find_column(tracks, left)), middle);
        const double end = fmax(round(find_column(tracks, left + step)), middle + 1);
        runs[x] = (Run){(int32_t)plim_clamp(first, 0, PLIM_LANE_COLUMNS),
                        (int32_t)plim_clamp(end, 0, PLIM_LANE_COLUMNS)};
    }
}

static uint8_t find_highest(const PlimLane* lane, Run run)
{
    uint8_t highest = PLIM_LANE_NOT_STORED;
    for (int32_t i = run.first; lane && i < run.end; ++i) {
        highest = MAX(highest, lane->columns[i]);
    }
    return highest;
}

/// It moves in steps of 3 LU, so that the lanes keep their heights while a song plays.
static float find_top_lufs(const PlimTracksData* tracks)
{
    uint8_t highest = PLIM_LANE_SILENT;
    for (uint32_t row = 0; row < plim_tracks_count(tracks); ++row) {
        highest = MAX(highest, find_highest(tracks->lanes[row], (Run){0, PLIM_LANE_COLUMNS}));
    }
    return fmaxf(3 * ceilf(plim_lane_lufs(highest) / 3),
                 PLIM_LANE_SILENT_LUFS + PLIM_LANE_RANGE_LU);
}

/// With a track chosen, it and the one that covers it stand out from the rest.
static PlimInk choose_ink(const Painting* painting, uint32_t row)
{
    const PlimTracksData* const tracks = painting->tracks;
    const uint32_t* const rgb = painting->look->palette->rgb;
    PlimPair pair;
    if (row == tracks->chosen) {
        return (PlimInk){rgb[PLIM_COLOUR_ACCENT], 0.95F};
    }
    if (!plim_track_row_is_counted(&tracks->table->rows[row])) {
        return (PlimInk){rgb[PLIM_COLOUR_FAINT], 0.25F};
    }
    if (tracks->chosen != PLIM_NO_ROW && plim_overlap_first_pair(tracks, &pair) &&
        pair.cover.track == row) {
        return (PlimInk){rgb[PLIM_COLOUR_TEXT], 0.8F};
    }
    return tracks->chosen == PLIM_NO_ROW ? (PlimInk){rgb[PLIM_COLOUR_ACCENT], 0.7F}
                                         : (PlimInk){rgb[PLIM_COLOUR_MUTED], 0.5F};
}

/// What is stored lies in a well, so that silence is told from time that was never played.
static void paint_lane(const Painting* painting, uint32_t row, int32_t top_px, int32_t bottom_px)
{
    const PlimLane* const lane = painting->tracks->lanes[row];
    const PlimInk well = {painting->look->palette->rgb[PLIM_COLOUR_WELL], 1};
    const int32_t width_px = painting->raster->width_px;
    const float height_px = (float)(bottom_px - top_px);
    int32_t well_left_px = 0;
    for (int32_t x = 0; x <= width_px; ++x) {
        const uint8_t column =
            x < width_px ? find_highest(lane, painting->runs[x]) : PLIM_LANE_NOT_STORED;
        if (column == PLIM_LANE_NOT_STORED && x > well_left_px) {
            plim_raster_box(
                painting->raster,
                (cairo_rectangle_int_t){well_left_px, top_px, x - well_left_px, bottom_px - top_px},
                well);
        }
        well_left_px = column == PLIM_LANE_NOT_STORED ? x + 1 : well_left_px;
        if (x < width_px) {
            const float share =
                1 - (painting->top_lufs - plim_lane_lufs(column)) / PLIM_LANE_RANGE_LU;
            // A sound that is under the scale still shows.
            const float size_px = column > PLIM_LANE_SILENT ? fmaxf(share * height_px, 0.6F) : 0;
            painting->tops[x] = (float)bottom_px - size_px;
            painting->bottoms[x] = (float)bottom_px;
        }
    }
    plim_raster_band(painting->raster, painting->tops, painting->bottoms,
                     choose_ink(painting, row));
}

void plim_lanes_paint(PlimRaster* raster, const PlimLook* look, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const size_t width = (size_t)raster->width_px;
    const PlimTrackLines lines = plim_track_lines(
        (PlimRect){0, 0, 1, raster->height_px / look->scale + PLIM_TRACK_GRID_MARGINS}, tracks);
    Run* const runs = g_new0(Run, width);
    float* const heights = g_new(float, 2 * width);
    const Painting painting = {raster,  look,           tracks, runs, find_top_lufs(tracks),
                               heights, heights + width};
    find_runs(tracks, raster->width_px, runs);
    plim_raster_begin(raster, look->palette->rgb[PLIM_COLOUR_PANE], (PlimArea[2]){{0}}, NULL, 0);
    const int32_t gap_px = (int32_t)look->scale;
    for (uint32_t i = 0; i < lines.count; ++i) {
        const double height_px = (double)raster->height_px / lines.count;
        paint_lane(&painting, tracks->rows[lines.first + i],
                   (int32_t)lround(i * height_px) + gap_px,
                   (int32_t)lround((i + 1) * height_px) - gap_px);
    }
    g_free(heights);
    g_free(runs);
}
