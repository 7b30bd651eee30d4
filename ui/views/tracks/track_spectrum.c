#include "ui/views/tracks/track_spectrum.h"

#include "dsp/base/level.h"
#include "ui/views/common/owners.h"
#include "ui/views/common/scale.h"
#include "ui/views/common/track_names.h"
#include "ui/views/mix/frequency.h"

static const float range_db = 60;
static const double strip_height = 15;

/// The chosen track, unless it is left out: then it has no part in the spectrum.
static const PlimTrackRow* find_shown(const PlimTracksData* tracks)
{
    const PlimTrackRow* const row =
        tracks->chosen == PLIM_NO_ROW ? NULL : &tracks->table->rows[tracks->chosen];
    return row && plim_track_row_is_counted(row) ? row : NULL;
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

/// With none chosen, each track that leads a band has a line.
static void paint_leaders(PlimRaster* raster, const PlimLook* look, const PlimTracksData* tracks,
                          const PlimScale* scale, float* heights)
{
    uint32_t leaders[PLIM_BAND_COUNT];
    bool is_painted[PLIM_MAX_TRACKS] = {false};
    find_leaders(tracks, leaders);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const uint32_t row = leaders[band];
        if (row != PLIM_NO_ROW && !is_painted[row]) {
            is_painted[row] = true;
            plim_raster_line(
                raster, trace(raster, scale, tracks->table->rows[row].figures.band_powers, heights),
                (float)look->scale,
                (PlimInk){look->palette->rgb[plim_tracks_ink(tracks, PLIM_COLOUR_ACCENT)], 0.6F});
        }
    }
}

void plim_track_spectrum_paint(PlimRaster* raster, const PlimLook* look, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const PlimTrackRow* const shown = find_shown(tracks);
    const PlimCover* const cover = plim_tracks_top_cover(tracks);
    const uint32_t* const rgb = look->palette->rgb;
    const uint32_t accent = rgb[plim_tracks_ink(tracks, PLIM_COLOUR_ACCENT)];
    const PlimScale scale = make_scale(tracks);
    const size_t width = (size_t)raster->width_px;
    g_autofree float* heights = g_new(float, 3 * width);

    float rest[PLIM_BAND_COUNT] = {0};
    for (const PlimTrackRow* row = tracks->table->rows;
         row < tracks->table->rows + plim_tracks_count(tracks); ++row) {
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            rest[band] +=
                row != shown && plim_track_row_is_counted(row) ? row->figures.band_powers[band] : 0;
        }
    }
    const PlimArea areas[2] = {
        {trace(raster, &scale, rest, heights), {rgb[PLIM_COLOUR_MUTED], 0.3F}},
        {shown ? trace(raster, &scale, shown->figures.band_powers, heights + width) : NULL,
         {accent, 0.6F}},
    };
    plim_frequency_begin_plot(raster, look, areas);
    paint_grid(raster, look, &scale);
    plim_raster_line(raster, heights, (float)look->scale, (PlimInk){rgb[PLIM_COLOUR_FAINT], 0.8F});
    if (cover) {
        plim_raster_line(raster,
                         trace(raster, &scale,
                               tracks->table->rows[cover->track].figures.band_powers,
                               heights + 2 * width),
                         (float)(1.5 * look->scale),
                         (PlimInk){rgb[plim_tracks_ink(tracks, PLIM_COLOUR_TEXT)], 0.95F});
    }
    if (shown) {
        plim_raster_line(raster, heights + width, (float)(1.5 * look->scale), (PlimInk){accent, 1});
    } else {
        paint_leaders(raster, look, tracks, &scale, heights + 2 * width);
    }
}

static void draw_keys(PlimScene* scene, PlimRect line, const PlimTracksData* tracks)
{
    const PlimCover* const cover = plim_tracks_top_cover(tracks);
    const bool is_shown = find_shown(tracks);
    const PlimText chosen =
        is_shown ? plim_track_mention(tracks->table, tracks->chosen, 20) : (PlimText){""};
    const PlimText coverer =
        cover ? plim_track_mention(tracks->table, cover->track, 20) : (PlimText){""};
    const PlimKey keys[] = {
        {chosen.text, 9, 0.7, PLIM_COLOUR_ACCENT, is_shown},
        {coverer.text, 2, 1, PLIM_COLOUR_TEXT, cover},
        {is_shown ? "The rest" : "All counted", 9, 0.35, PLIM_COLOUR_MUTED, true},
        {"Tracks that lead a band", 1, 0.8, PLIM_COLOUR_ACCENT, !is_shown},
    };
    plim_keys_draw(scene, plim_rect_inset(line, 10, 0), "Third octaves, dB", keys,
                   G_N_ELEMENTS(keys));
}

static PlimRect place_bands(PlimRect rect, uint32_t first, uint32_t end)
{
    const double width = rect.width / PLIM_BAND_COUNT;
    return (PlimRect){rect.x + first * width, rect.y, (end - first) * width, rect.height};
}

static void draw_leaders(PlimScene* scene, PlimRect strip, const PlimTracksData* tracks)
{
    uint32_t leaders[PLIM_BAND_COUNT];
    find_leaders(tracks, leaders);
    for (uint32_t first = 0, end = 0; first < PLIM_BAND_COUNT; first = end) {
        const uint32_t row = leaders[first];
        while (end < PLIM_BAND_COUNT && leaders[end] == row) {
            ++end;
        }
        if (row != PLIM_NO_ROW) {
            const bool is_chosen = row == tracks->chosen;
            const PlimRect plate = plim_rect_inset(place_bands(strip, first, end), 1, 0);
            const PlimColour colour = is_chosen ? PLIM_COLOUR_ACCENT : PLIM_COLOUR_MUTED;
            plim_scene_plate(scene, plate, is_chosen ? PLIM_COLOUR_ACCENT : PLIM_COLOUR_RAISED,
                             is_chosen ? 0.22 : 1);
            plim_scene_text(scene, plim_rect_inset(plate, 3, 0),
                            plim_text_plain(10, plim_tracks_ink(tracks, colour), PLIM_ALIGN_CENTRE),
                            plate.width >= 30 ? tracks->names[row].text : "");
        }
    }
    plim_scene_spot(scene, (PlimSpot){strip, "The track with the largest share of each band.",
                                      PLIM_MAXIMUM_COUNT, 0});
}

static PlimText name_band(uint32_t band)
{
    return plim_frequency_format((double)plim_band_nominal_hz(band));
}

/// The owners of the band under the pointer, and the chosen track if it is not one of them.
static PlimReadout make_readout(const PlimTracksData* tracks)
{
    const PlimTrackTable* const table = tracks->table;
    const PlimTrackRow* const shown = find_shown(tracks);
    const PlimOwners owners = plim_owners_find(table, tracks->band, tracks->band + 1);
    PlimReadout readout = {.title = plim_format("At %s", name_band(tracks->band).text)};
    bool has_chosen = false;
    for (const PlimOwner* owner = owners.items; owner < owners.items + owners.count; ++owner) {
        const bool is_chosen = owner->row == tracks->chosen;
        plim_owner_add_to_readout(
            &readout, table, *owner,
            plim_tracks_ink(tracks, is_chosen ? PLIM_COLOUR_ACCENT : PLIM_COLOUR_TEXT));
        has_chosen |= is_chosen;
    }
    if (owners.count == 0) {
        plim_readout_add(&readout, "Nothing", (PlimText){""}, PLIM_COLOUR_TEXT);
    } else if (shown && !has_chosen) {
        const float percent =
            plim_track_share_percent(&shown->figures, &table->head.totals, tracks->band);
        plim_owner_add_to_readout(&readout, table, (PlimOwner){tracks->chosen, percent},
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
    draw_keys(scene, plim_rect_cut_top(&rect, 26), tracks);
    plim_frequency_draw(scene, plim_rect_cut_bottom(&rect, 18), data);
    PlimRect plot = plim_frequency_plot(rect);
    if (plot.height >= 90) {
        draw_leaders(scene, plim_rect_cut_bottom(&plot, strip_height), tracks);
    }
    plim_rect_cut_bottom(&plot, 3);
    const PlimScale scale = make_scale(tracks);
    const PlimCover* const cover = plim_tracks_top_cover(tracks);
    plim_scene_picture(scene, plot, tracks->spectrum_picture);
    plim_scale_draw_labels(&scale, scene, plim_frequency_margin(plot));
    if (cover) {
        plim_scene_fill(scene, place_bands(plot, cover->band, cover->band + 1U), PLIM_COLOUR_TEXT,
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
    const PlimTrackRow* const shown = find_shown(tracks);
    const float* const powers =
        shown ? shown->figures.band_powers : tracks->table->head.totals.band_powers;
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
                    shown ? plim_track_mention(tracks->table, tracks->chosen, 20).text : "The sum",
                    name_band(highest).text)};
}
