#include "ui/views/tracks/track_spectrum.h"

#include "dsp/base/level.h"
#include "ui/views/common/owners.h"
#include "ui/views/common/scale.h"
#include "ui/views/common/track_names.h"
#include "ui/views/mix/frequency.h"
#include "ui/views/tracks/overlap.h"

static const float range_db = 60;
static const double strip_height = 15;

/// Rows, each of which may be PLIM_NO_ROW.
typedef struct {
    uint32_t front;
    uint32_t coverer;
    uint32_t band; ///< Where that covers it most
} Subject;

/// The chosen track, or with none the one that is covered most. One that is left out of the count
/// has no part in the spectrum.
static Subject find_subject(const PlimTracksData* tracks)
{
    PlimPair pair;
    if (plim_overlap_first_pair(tracks, &pair)) {
        return (Subject){pair.covered, pair.cover.track, pair.cover.band};
    }
    const bool is_counted = tracks->chosen != PLIM_NO_ROW &&
                            plim_track_row_is_counted(&tracks->table->rows[tracks->chosen]);
    return (Subject){is_counted ? tracks->chosen : PLIM_NO_ROW, PLIM_NO_ROW, 0};
}

static const PlimTrackFigures* figures_of(const PlimTracksData* tracks, uint32_t row)
{
    return &tracks->table->rows[row].figures;
}

static PlimScale make_scale(const PlimTracksData* tracks)
{
    float highest_db = -63;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        highest_db = fmaxf(highest_db, plim_power_db(tracks->table->head.totals.band_powers[band]));
    }
    const float top_db = 6 * ceilf((highest_db + 2) / 6);
    PlimScale scale = {.low = top_db - range_db, .high = top_db};
    plim_scale_add_ticks(&scale, 12);
    return scale;
}

/// The row with the largest share of each band that is on the scale, or PLIM_NO_ROW.
static void find_leaders(const PlimTracksData* tracks, uint32_t leaders[PLIM_BAND_COUNT])
{
    const float low_db = make_scale(tracks).low;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const PlimOwners owners = plim_owners_find(tracks->table, band, band + 1);
        const bool shows = plim_power_db(tracks->table->head.totals.band_powers[band]) > low_db;
        leaders[band] = shows && owners.count > 0 ? owners.items[0].row : PLIM_NO_ROW;
    }
}

static const float* trace(const PlimRaster* raster, const PlimScale* scale, const float* powers,
                          float* heights)
{
    float values[PLIM_BAND_COUNT];
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float level_db = plim_max(plim_power_db(powers[band]), scale->low - 12);
        values[band] = (scale->high - level_db) * (float)raster->height_px / range_db;
    }
    plim_frequency_trace(values, PLIM_BAND_COUNT, heights, raster->width_px);
    return heights;
}

static void paint_grid(PlimRaster* raster, const PlimLook* look, const PlimScale* scale)
{
    const PlimRect plot = {0, 0, raster->width_px, raster->height_px};
    for (uint32_t i = 0; i < scale->tick_count; ++i) {
        const int32_t y_px = (int32_t)plim_scale_y(scale, plot, scale->ticks[i].value);
        plim_raster_box(raster,
                        (cairo_rectangle_int_t){0, y_px, raster->width_px, (int32_t)look->scale},
                        (PlimInk){look->palette->rgb[PLIM_COLOUR_FAINT], 0.12F});
    }
}

void plim_track_spectrum_paint(PlimRaster* raster, const PlimLook* look, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const Subject subject = find_subject(tracks);
    const uint32_t* const rgb = look->palette->rgb;
    const uint32_t accent = rgb[plim_tracks_ink(tracks, PLIM_COLOUR_ACCENT)];
    const PlimScale scale = make_scale(tracks);
    const float thickness_px = (float)(1.5 * look->scale);
    const size_t width = (size_t)raster->width_px;
    g_autofree float* heights = g_new(float, 3 * width);

    float rest[PLIM_BAND_COUNT] = {0};
    for (uint32_t row = 0; row < plim_tracks_count(tracks); ++row) {
        const bool adds =
            row != subject.front && plim_track_row_is_counted(&tracks->table->rows[row]);
        for (uint32_t band = 0; adds && band < PLIM_BAND_COUNT; ++band) {
            rest[band] += figures_of(tracks, row)->band_powers[band];
        }
    }
    PlimArea areas[2] = {{trace(raster, &scale, rest, heights), {rgb[PLIM_COLOUR_MUTED], 0.3F}}};
    if (subject.front != PLIM_NO_ROW) {
        const float* const powers = figures_of(tracks, subject.front)->band_powers;
        areas[1] = (PlimArea){trace(raster, &scale, powers, heights + width), {accent, 0.6F}};
    }
    plim_frequency_begin_plot(raster, look, areas);
    paint_grid(raster, look, &scale);
    plim_raster_line(raster, heights, (float)look->scale, (PlimInk){rgb[PLIM_COLOUR_FAINT], 0.8F});
    if (subject.coverer != PLIM_NO_ROW) {
        const float* const powers = figures_of(tracks, subject.coverer)->band_powers;
        plim_raster_line(raster, trace(raster, &scale, powers, heights + 2 * width), thickness_px,
                         (PlimInk){rgb[plim_tracks_ink(tracks, PLIM_COLOUR_TEXT)], 0.95F});
    }
    if (areas[1].heights) {
        plim_raster_line(raster, areas[1].heights, thickness_px, (PlimInk){accent, 1});
    }
}

static PlimText mention(const PlimTracksData* tracks, uint32_t row)
{
    return row == PLIM_NO_ROW ? (PlimText){""} : plim_track_mention(tracks->table, row, 20);
}

static void draw_keys(PlimScene* scene, PlimRect line, const PlimTracksData* tracks,
                      Subject subject)
{
    const PlimText front = mention(tracks, subject.front);
    const PlimText coverer = mention(tracks, subject.coverer);
    const PlimKey keys[] = {
        {front.text, 9, 0.7, PLIM_COLOUR_ACCENT, subject.front != PLIM_NO_ROW},
        {coverer.text, 2, 1, PLIM_COLOUR_TEXT, subject.coverer != PLIM_NO_ROW},
        {subject.front != PLIM_NO_ROW ? "The rest" : "All counted", 9, 0.35, PLIM_COLOUR_MUTED,
         true},
    };
    plim_keys_draw(scene, plim_rect_inset(line, 10, 0), "Third octaves, dB", keys,
                   G_N_ELEMENTS(keys));
}

static PlimRect place_bands(PlimRect rect, uint32_t first, uint32_t end)
{
    const double width = rect.width / PLIM_BAND_COUNT;
    return (PlimRect){rect.x + first * width, rect.y, (end - first) * width, rect.height};
}

static uint32_t find_run_end(const uint32_t leaders[PLIM_BAND_COUNT], uint32_t first)
{
    uint32_t end = first;
    while (end < PLIM_BAND_COUNT && leaders[end] == leaders[first]) {
        ++end;
    }
    return end;
}

/// Neighbouring runs of bands that are each too narrow for a name share one label.
static void draw_leaders(PlimScene* scene, PlimRect strip, const PlimTracksData* tracks,
                         uint32_t front)
{
    const uint32_t least_bands = (uint32_t)ceil(40 * PLIM_BAND_COUNT / strip.width);
    uint32_t leaders[PLIM_BAND_COUNT];
    find_leaders(tracks, leaders);
    for (uint32_t first = 0, end = 0; first < PLIM_BAND_COUNT; first = end) {
        const uint32_t row = leaders[first];
        const uint32_t own_end = end = find_run_end(leaders, first);
        while (row != PLIM_NO_ROW && own_end - first < least_bands && end < PLIM_BAND_COUNT &&
               leaders[end] != PLIM_NO_ROW && find_run_end(leaders, end) - end < least_bands) {
            end = find_run_end(leaders, end);
        }
        if (row == PLIM_NO_ROW) {
            continue;
        }
        const PlimRect plate = plim_rect_inset(place_bands(strip, first, end), 1, 0);
        const bool is_shared = end > own_end;
        const PlimColour own = row == front ? PLIM_COLOUR_ACCENT : PLIM_COLOUR_MUTED;
        const PlimColour colour = plim_tracks_ink(tracks, is_shared ? PLIM_COLOUR_FAINT : own);
        const char* const label = is_shared ? "several" : tracks->names[row].text;
        plim_scene_plate(scene, plate, PLIM_COLOUR_RAISED,
                         is_shared || end - first < least_bands ? 0.5 : 1);
        plim_scene_text(scene, plim_rect_inset(plate, 3, 0),
                        plim_text_plain(10, colour, PLIM_ALIGN_CENTRE),
                        end - first >= least_bands ? label : "");
    }
    plim_scene_spot(scene, (PlimSpot){strip,
                                      "The track with the largest share of each band. Point at a "
                                      "band for its shares, and click to choose its first track.",
                                      PLIM_MAXIMUM_COUNT, 0});
}

static PlimText name_band(uint32_t band)
{
    return plim_frequency_format((double)plim_band_nominal_hz(band));
}

/// The owners of the band under the pointer, and the track in front if it is not one of them.
static PlimReadout make_readout(const PlimTracksData* tracks)
{
    const PlimTrackTable* const table = tracks->table;
    const uint32_t front = find_subject(tracks).front;
    const PlimOwners owners = plim_owners_find(table, tracks->band, tracks->band + 1);
    PlimReadout readout = {.title = plim_format("At %s", name_band(tracks->band).text)};
    bool has_front = false;
    for (const PlimOwner* owner = owners.items; owner < owners.items + owners.count; ++owner) {
        const bool is_front = owner->row == front;
        plim_owner_add_to_readout(
            &readout, table, *owner,
            plim_tracks_ink(tracks, is_front ? PLIM_COLOUR_ACCENT : PLIM_COLOUR_TEXT));
        has_front |= is_front;
    }
    if (owners.count == 0) {
        plim_readout_add(&readout, "Nothing", (PlimText){""}, PLIM_COLOUR_TEXT);
    } else if (front != PLIM_NO_ROW && !has_front) {
        const float percent =
            plim_track_share_percent(figures_of(tracks, front), &table->head.totals, tracks->band);
        plim_owner_add_to_readout(&readout, table, (PlimOwner){front, percent},
                                  plim_tracks_ink(tracks, PLIM_COLOUR_ACCENT));
    }
    return readout;
}

void plim_track_spectrum_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const PlimRect field = plim_frequency_plot(rect);
    if (rect.width < 160 || rect.height < 90) {
        return;
    }
    const Subject subject = find_subject(tracks);
    draw_keys(scene, plim_rect_cut_top(&rect, 26), tracks, subject);
    plim_frequency_draw(scene, plim_rect_cut_bottom(&rect, 18), data);
    PlimRect plot = plim_frequency_plot(rect);
    if (plot.height >= 90) {
        draw_leaders(scene, plim_rect_cut_bottom(&plot, strip_height), tracks, subject.front);
    }
    plim_rect_cut_bottom(&plot, 3);
    const PlimScale scale = make_scale(tracks);
    plim_scene_picture(scene, plot, tracks->spectrum_picture);
    plim_scale_draw_labels(&scale, scene, plim_frequency_margin(plot));
    if (subject.coverer != PLIM_NO_ROW) {
        plim_scene_fill(scene, place_bands(plot, subject.band, subject.band + 1), PLIM_COLOUR_TEXT,
                        0.09);
    }
    if (tracks->has_band) {
        const PlimRect band = place_bands(plot, tracks->band, tracks->band + 1);
        const PlimReadout readout = make_readout(tracks);
        plim_scene_down(scene, plot, band.x + band.width / 2, 1, PLIM_COLOUR_MUTED, 0.8);
        plim_readout_draw(
            scene, (PlimRect){field.x, field.y, field.width, plim_rect_bottom(rect) - field.y},
            band.x + band.width / 2, &readout);
    }
}

PlimSpoken plim_track_spectrum_speak(const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    if (tracks->has_band) {
        const PlimReadout readout = make_readout(tracks);
        return (PlimSpoken){
            (double)plim_band_nominal_hz(tracks->band),
            plim_format("%s%s", plim_tracks_caveat(tracks), plim_readout_speak(&readout).text)};
    }
    const uint32_t front = find_subject(tracks).front;
    const float* const powers = front == PLIM_NO_ROW ? tracks->table->head.totals.band_powers
                                                     : figures_of(tracks, front)->band_powers;
    uint32_t highest = 0;
    for (uint32_t band = 1; band < PLIM_BAND_COUNT; ++band) {
        highest = powers[band] > powers[highest] ? band : highest;
    }
    if (plim_power_db(powers[highest]) <= PLIM_FLOOR_DB) {
        return (PlimSpoken){0, {"No spectrum in this span"}};
    }
    return (PlimSpoken){
        (double)plim_band_nominal_hz(highest),
        plim_format("%s%s is highest around %s. Left and Right read each band's shares",
                    plim_tracks_caveat(tracks),
                    front == PLIM_NO_ROW ? "The sum" : mention(tracks, front).text,
                    name_band(highest).text)};
}
