#include "ui/report/spectrum_section.h"

#include "ui/draw/format.h"
#include "ui/views/mix/difference.h"

static const double levels_height = 120;
static const double difference_height = 52;
static const double correlation_height = 32;
static const double gap = 10;
static const double axis_height = 16;
static const double scale_width = 28;
static const double name_width = 106;

static const float level_range_db = 60;

/// A band this far below the loudest is too quiet for its correlation to matter.
static const float quiet_db = 60;

typedef struct {
    PlimRect plot;
    float low;
    float high;
} Strip;

static bool has_correlation(const PlimReport* report)
{
    return report->layout->channel_count > 1;
}

double plim_spectrum_section_height(const PlimReport* report)
{
    if (!report->balance) {
        return 0;
    }
    return PLIM_SHEET_HEADING + levels_height + axis_height +
           (report->reference ? gap + difference_height : 0) +
           (has_correlation(report) ? gap + correlation_height : 0);
}

static double y_of(const Strip* strip, float value)
{
    return plim_rect_level(
        strip->plot, plim_clamp((double)((value - strip->low) / (strip->high - strip->low)), 0, 1));
}

/// Draws the ground, a scale with `step` between its lines, and the name beside it.
static Strip draw_strip(PlimScene* scene, PlimRect rect, const char* name, float low, float high,
                        float step)
{
    PlimRect scale = plim_rect_cut_left(&rect, scale_width);
    PlimRect label = plim_rect_cut_right(&rect, name_width);
    const Strip strip = {rect, low, high};
    plim_rect_cut_left(&label, 8);
    plim_rect_cut_right(&scale, 5);
    plim_scene_fill(scene, rect, PLIM_COLOUR_WELL, 1);
    plim_scene_text(scene, plim_rect_cut_top(&label, 14),
                    plim_sheet_cell(PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT), name);
    for (long line = 0; line <= lroundf((high - low) / step); ++line) {
        const float value = low + (float)line * step;
        const double y = y_of(&strip, value);
        const double text_y = plim_clamp(y, rect.y + 3, plim_rect_bottom(rect) - 3);
        plim_scene_across(scene, rect, y, 0.5, PLIM_COLOUR_LINE, 1);
        plim_scene_text(scene, (PlimRect){scale.x, text_y - 7, scale.width, 14},
                        plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT),
                        plim_format_signed(value, 0).text);
    }
    return strip;
}

static PlimRect column_of(const Strip* strip, uint32_t band)
{
    return plim_rect_column(strip->plot, band, PLIM_BAND_COUNT);
}

/// A value of NaN has no bar.
static void draw_bar(PlimScene* scene, const Strip* strip, uint32_t band, float from, float to,
                     PlimColour colour)
{
    if (!isnan(to)) {
        PlimRect bar = plim_rect_inset(column_of(strip, band), 1.5, 0);
        bar.y = y_of(strip, fmaxf(from, to));
        bar.height = y_of(strip, fminf(from, to)) - bar.y;
        plim_scene_fill(scene, bar, colour, 0.55);
    }
}

static Strip draw_levels(PlimScene* scene, PlimRect rect, const PlimBandFigures* bands)
{
    float loudest_dbfs = PLIM_FLOOR_DB + level_range_db;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        loudest_dbfs =
            fmaxf(loudest_dbfs, fmaxf(bands[band].level_dbfs, bands[band].reference_dbfs));
    }
    const float top_dbfs = 10 * ceilf(loudest_dbfs / 10);
    const Strip strip =
        draw_strip(scene, rect, "Level, dBFS", top_dbfs - level_range_db, top_dbfs, 10);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        draw_bar(scene, &strip, band, strip.low, bands[band].level_dbfs, PLIM_COLOUR_ACCENT);
        if (bands[band].reference_dbfs > strip.low) {
            plim_scene_across(scene, column_of(&strip, band),
                              y_of(&strip, bands[band].reference_dbfs), 1.5, PLIM_COLOUR_TEXT, 1);
        }
    }
    return strip;
}

/// An outer band that does not fit the scale has its number on its bar.
static void draw_differences(PlimScene* scene, PlimRect rect, const PlimReport* report)
{
    const PlimDifference difference = plim_difference_between(report->balance, report->reference);
    const float range_db = plim_difference_range_db(&difference);
    const Strip strip = draw_strip(scene, rect, "Difference, dB", -range_db, range_db, range_db);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float difference_db = difference.db[band];
        draw_bar(scene, &strip, band, 0, difference_db, PLIM_COLOUR_ACCENT);
        if (fabsf(difference_db) > range_db) {
            PlimRect cell = column_of(&strip, band);
            cell =
                difference_db > 0 ? plim_rect_cut_top(&cell, 12) : plim_rect_cut_bottom(&cell, 12);
            plim_scene_text(scene, cell, plim_text_plain(8, PLIM_COLOUR_TEXT, PLIM_ALIGN_CENTRE),
                            plim_format_signed(difference_db, 0).text);
        }
    }
}

static void draw_correlations(PlimScene* scene, PlimRect rect, const PlimBandFigures* bands)
{
    float loudest_dbfs = PLIM_FLOOR_DB;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        loudest_dbfs = fmaxf(loudest_dbfs, bands[band].level_dbfs);
    }
    const Strip strip = draw_strip(scene, rect, "Correlation", -1, 1, 1);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float correlation = bands[band].correlation;
        if (bands[band].level_dbfs > loudest_dbfs - quiet_db) {
            draw_bar(scene, &strip, band, 0, correlation,
                     correlation * 100 < PLIM_EVENT_PHASE_PERCENT ? PLIM_COLOUR_AMBER
                                                                  : PLIM_COLOUR_ACCENT);
        }
    }
}

static void draw_axis(PlimScene* scene, PlimRect line, const Strip* strip)
{
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_CENTRE);
    // The octaves from 31.5 Hz.
    for (uint32_t band = 2; band < PLIM_BAND_COUNT; band += 3) {
        const float hz = plim_band_nominal_hz(band);
        const PlimRect column = column_of(strip, band);
        const PlimText text = hz < 1000 ? plim_format_ratio(hz)
                                        : plim_format("%sk", plim_format_ratio(hz / 1000).text);
        plim_scene_text(scene, (PlimRect){column.x - 12, line.y, column.width + 24, line.height},
                        style, text.text);
    }
    plim_rect_cut_left(&line, plim_rect_right(strip->plot) + 8 - line.x);
    plim_scene_text(scene, line, plim_text_plain(10, style.colour, PLIM_ALIGN_LEFT), "Hz");
}

static void draw_reference_key(PlimScene* scene, PlimRect line, const char* name)
{
    const PlimTextStyle style = plim_sheet_cell(PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    plim_rect_cut_left(&line, 8);
    plim_scene_across(scene, plim_rect_cut_left(&line, 14), line.y + line.height / 2, 1.5,
                      PLIM_COLOUR_TEXT, 1);
    plim_rect_cut_left(&line, 5);
    plim_scene_word(scene, &line, style, "Reference, at equal loudness:", 4);
    plim_scene_text(scene, line, style, name);
}

void plim_spectrum_section_draw(PlimSheet* sheet, const PlimReport* report)
{
    if (!report->balance) {
        return;
    }
    PlimBandFigures bands[PLIM_BAND_COUNT];
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        bands[band] = plim_balance_read(report->balance, report->reference, band);
    }
    PlimScene* const scene = sheet->scene;
    const PlimRect heading = plim_sheet_section(
        sheet, "Spectrum",
        report->layout->channel_count > 2 ? "mean of the stereo fold-down, in thirds of an octave"
                                          : "mean, in thirds of an octave",
        plim_spectrum_section_height(report) - PLIM_SHEET_HEADING);
    const Strip levels = draw_levels(scene, plim_sheet_take(sheet, levels_height), bands);
    if (report->reference) {
        draw_reference_key(scene, heading, report->reference_name);
        plim_sheet_take(sheet, gap);
        draw_differences(scene, plim_sheet_take(sheet, difference_height), report);
    }
    if (has_correlation(report)) {
        plim_sheet_take(sheet, gap);
        draw_correlations(scene, plim_sheet_take(sheet, correlation_height), bands);
    }
    draw_axis(scene, plim_sheet_take(sheet, axis_height), &levels);
}
