#include "ui/views/mix/difference.h"

#include "ui/views/common/owners.h"

/// Only the bands from 31.5 Hz to 12.5 kHz are described in words. Outside them, records differ
/// mostly by their high-pass filters and their codecs.
#define FIRST_NAMED_BAND 2U
#define END_NAMED_BAND 29U
#define MOST_WORDS 3U

/// A band that is this far under the loudness is inaudible.
static const float inaudible_lu = -55;

/// A band that is this far under its neighbour may hold only leakage from there.
static const float leakage_db = 20;

/// A region's skirts end where the difference falls to this.
static const float least_difference_db = 1;

/// A smaller difference is not described.
static const float least_named_db = 1.5F;

static const float range_step_db = 6;

/// Neighbouring bands that differ in the same direction.
typedef struct {
    uint32_t first;
    uint32_t end;
    uint32_t peak;
    uint32_t centre;
    float size_db; ///< The mean of these bands
} Region;

PlimDifference plim_difference_between(const PlimBalance* mix, const PlimBalance* reference)
{
    const float audible_dbfs = plim_bands_lufs(&mix->bands) + inaudible_lu;
    PlimDifference difference;
    float louder_dbfs[PLIM_BAND_COUNT];
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const PlimBandFigures figures = plim_balance_read(mix, reference, band);
        difference.db[band] = figures.difference_db;
        louder_dbfs[band] = fmaxf(figures.level_dbfs, figures.reference_dbfs);
    }
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float next_dbfs =
            fmaxf(louder_dbfs[MAX(band, 1) - 1], louder_dbfs[MIN(band + 1, PLIM_BAND_COUNT - 1)]);
        if (louder_dbfs[band] < fmaxf(audible_dbfs, next_dbfs - leakage_db)) {
            difference.db[band] = NAN;
        }
    }
    return difference;
}

PlimDifference plim_difference_of(const PlimViewData* data)
{
    const PlimReference* const reference = plim_mix_reference(data);
    const PlimBalance ours = plim_passage_balance(&data->mix->passage);
    const PlimBalance theirs =
        reference ? plim_passage_balance(&reference->passage) : (PlimBalance){0};
    return plim_difference_between(&ours, &theirs);
}

/// Grows a region from the largest difference to where it has halved.
static Region find_largest(const float* db)
{
    uint32_t peak = FIRST_NAMED_BAND;
    for (uint32_t band = FIRST_NAMED_BAND; band < END_NAMED_BAND; ++band) {
        peak = fabsf(db[band]) > fabsf(db[peak]) ? band : peak;
    }
    Region region = {peak, peak + 1, peak, peak, 0};
    const float sign = db[peak] < 0 ? -1.0F : 1.0F;
    while (region.first > FIRST_NAMED_BAND && sign * db[region.first - 1] > sign * db[peak] / 2) {
        --region.first;
    }
    while (region.end < END_NAMED_BAND && sign * db[region.end] > sign * db[peak] / 2) {
        ++region.end;
    }
    float sum_db = 0;
    float moment = 0;
    for (uint32_t band = region.first; band < region.end; ++band) {
        sum_db += db[band];
        moment += db[band] * (float)band;
    }
    region.centre = sum_db != 0 ? (uint32_t)lroundf(moment / sum_db) : peak;
    region.size_db = sum_db / (float)(region.end - region.first);
    return region;
}

/// Takes out a region with its skirts, so that those are not named as another.
static void clear_region(float* db, Region region)
{
    const float sign = region.size_db < 0 ? -1.0F : 1.0F;
    uint32_t first = region.first;
    uint32_t end = region.end;
    while (first > 0 && sign * db[first - 1] > least_difference_db &&
           sign * db[first - 1] < sign * db[first] + least_difference_db) {
        --first;
    }
    while (end < PLIM_BAND_COUNT && sign * db[end] > least_difference_db &&
           sign * db[end] < sign * db[end - 1] + least_difference_db) {
        ++end;
    }
    memset(db + first, 0, (end - first) * sizeof(float));
}

static PlimText name_band(uint32_t band)
{
    return plim_frequency_format((double)plim_band_nominal_hz(band));
}

static PlimText name_region(Region region, float peak_db, const PlimTrackTable* tracks)
{
    const uint32_t width = region.end - region.first;
    const bool is_lowest = region.first == FIRST_NAMED_BAND;
    const bool is_highest = region.end == END_NAMED_BAND;
    const bool is_narrow = width < (is_lowest || is_highest ? 3 : 6);
    PlimText place =
        plim_format("from %s to %s", name_band(region.first).text, name_band(region.end - 1).text);
    if (is_narrow) {
        place = plim_format("around %s", name_band(region.centre).text);
    } else if (is_lowest != is_highest) {
        place = plim_format("%s %s", is_lowest ? "below" : "above",
                            name_band(is_lowest ? region.end : region.first - 1).text);
    }
    const PlimOwners owners = is_narrow ? plim_owners_find(tracks, region.centre, region.centre + 1)
                                        : plim_owners_find(tracks, region.first, region.end);
    // A track is not the cause of a lack, so there the owners are said of the band.
    const char* const link = peak_db > 0 ? ", " : ", which is ";
    return plim_format("%s dB %s %s%s%s",
                       plim_format_number(fabsf(is_narrow ? peak_db : region.size_db), 0).text,
                       peak_db > 0 ? "more" : "less", place.text, owners.count > 0 ? link : "",
                       plim_owners_describe(tracks, &owners).text);
}

/// The first `owned_count` differences also name the tracks that own their bands.
static PlimText describe(const PlimDifference* difference, uint32_t most,
                         const PlimTrackTable* tracks, uint32_t owned_count)
{
    float db[PLIM_BAND_COUNT];
    bool is_known = false;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        is_known = is_known || !isnan(difference->db[band]);
        db[band] = isnan(difference->db[band]) ? 0 : difference->db[band];
    }
    const char* const separator = tracks && owned_count > 0 ? "; " : ", ";
    PlimText words = {""};
    for (uint32_t i = 0; i < most; ++i) {
        const Region region = find_largest(db);
        if (fabsf(db[region.peak]) < least_named_db) {
            break;
        }
        words =
            plim_format("%s%s%s", words.text, i > 0 ? separator : "",
                        name_region(region, db[region.peak], i < owned_count ? tracks : NULL).text);
        clear_region(db, region);
    }
    if (words.text[0]) {
        return words;
    }
    return is_known ? (PlimText){"Within 1.5 dB from 31.5 Hz to 12.5 kHz"}
                    : (PlimText){"Nothing to compare yet"};
}

float plim_difference_range_db(const PlimDifference* difference)
{
    float largest_db = range_step_db;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const bool is_outer = band < FIRST_NAMED_BAND || band >= END_NAMED_BAND;
        const float size_db = fabsf(difference->db[band]);
        if (!isnan(size_db)) {
            largest_db = fmaxf(largest_db, is_outer ? fminf(size_db, 2 * range_step_db) : size_db);
        }
    }
    return range_step_db * ceilf(largest_db / range_step_db);
}

void plim_difference_paint(PlimRaster* raster, const PlimLook* look, const PlimViewData* data)
{
    const int32_t width_px = raster->width_px;
    const int32_t height_px = raster->height_px;
    const uint32_t* const rgb = look->palette->rgb;
    const PlimDifference difference = plim_difference_of(data);
    const float range_db = plim_difference_range_db(&difference);
    const float middle_px = (float)height_px / 2;
    const float px_per_db = (middle_px - (float)look->scale) / range_db;
    float values[PLIM_BAND_COUNT];
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float db = isnan(difference.db[band]) ? 0 : difference.db[band];
        values[band] = middle_px - db * px_per_db;
    }
    g_autofree float* heights = g_new(float, (size_t)width_px);
    g_autofree float* zero = g_new(float, (size_t)width_px);
    plim_frequency_trace(values, PLIM_BAND_COUNT, heights, width_px);
    for (int32_t x = 0; x < width_px; ++x) {
        zero[x] = middle_px;
        if (isnan(difference.db[plim_frequency_part((x + 0.5) / width_px, PLIM_BAND_COUNT)])) {
            heights[x] = NAN;
        }
    }
    plim_frequency_begin_plot(raster, look, (PlimArea[2]){{0}});
    for (int32_t quarter = 1; quarter < 4; ++quarter) {
        plim_raster_box(
            raster,
            (cairo_rectangle_int_t){0, height_px * quarter / 4, width_px, (int32_t)look->scale},
            (PlimInk){rgb[PLIM_COLOUR_FAINT], quarter == 2 ? 0.5F : 0.1F});
    }
    plim_raster_band(raster, heights, zero, (PlimInk){rgb[PLIM_COLOUR_TEXT], 0.16F});
    plim_raster_band(raster, zero, heights, (PlimInk){rgb[PLIM_COLOUR_TEXT], 0.16F});
    plim_raster_line(raster, heights, (float)(1.5 * look->scale),
                     (PlimInk){rgb[PLIM_COLOUR_TEXT], 0.95F});
}

void plim_difference_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    PlimRect line = plim_rect_inset(plim_rect_cut_top(&rect, 24), 10, 0);
    const PlimRect plot = plim_frequency_plot(rect);
    if (plot.width < 60 || plot.height < 30) {
        return;
    }
    const PlimDifference difference = plim_difference_of(data);
    const PlimTextStyle style = plim_text_plain(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    plim_scene_word(scene, &line, plim_text_caption(), "Difference, dB", 14);
    // From the fullest wording to the barest: how many differences, and how many with their owners.
    static const uint32_t wordings[][2] = {
        {MOST_WORDS, MOST_WORDS}, {MOST_WORDS, 1}, {2, 1}, {1, 1}, {1, 0}};
    PlimText words = {""};
    for (size_t i = 0; i < G_N_ELEMENTS(wordings); ++i) {
        words = describe(&difference, wordings[i][0], data->owners, wordings[i][1]);
        if (plim_scene_measure(scene, style, words.text) <= line.width) {
            break;
        }
    }
    plim_scene_text(scene, line, style, words.text);
    plim_scene_picture(scene, plot, data->mix->difference);
    plim_frequency_draw_ends(scene, plot, plim_difference_range_db(&difference));
    plim_frequency_draw_cursor(scene, plot, data->mix);
}

PlimSpoken plim_difference_speak(const PlimViewData* data)
{
    const PlimDifference difference = plim_difference_of(data);
    return (PlimSpoken){0, describe(&difference, MOST_WORDS, data->owners, MOST_WORDS)};
}
