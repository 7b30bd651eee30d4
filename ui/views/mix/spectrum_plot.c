#include "ui/views/mix/spectrum_plot.h"

#include "dsp/base/level.h"

#define POINTS_PER_OCTAVE 48
#define WIDEST_REACH (POINTS_PER_OCTAVE / 3)

/// One painting. Each of its rows holds one height for each column.
typedef struct {
    const PlimViewData* data;
    const PlimLook* look;
    PlimRaster* raster;
    PlimScale scale;
    float* rows[4];
} Painting;

/// What turns a power into the density that is drawn, and how far from 1 kHz it is.
typedef struct {
    float gain;
    float octaves;
} Calibration;

static Calibration calibrate(double hz, double bandwidth_hz)
{
    return (Calibration){(float)(plim_curve_bandwidth_hz(1000) / bandwidth_hz),
                         (float)log2(hz / 1000)};
}

static const Calibration* point_calibrations(void)
{
    static Calibration table[PLIM_CURVE_POINTS];
    for (uint32_t i = 0; table[PLIM_CURVE_POINTS - 1].gain == 0; ++i) {
        table[i] = calibrate(plim_curve_hz(i), plim_curve_bandwidth_hz(plim_curve_hz(i)));
    }
    return table;
}

static float tilt_db(const PlimViewData* data, Calibration calibration)
{
    return (float)data->choices.values[PLIM_CHOICE_TILT] / 10 * calibration.octaves;
}

PlimShownSignals plim_spectrum_signals(const PlimViewData* data)
{
    static const PlimShownSignals shown[] = {
        [PLIM_CHANNELS_BOTH] = {1, {PLIM_SIGNAL_BOTH}, {"Live"}},
        [PLIM_CHANNELS_LEFT_RIGHT] = {2, {PLIM_SIGNAL_LEFT, PLIM_SIGNAL_RIGHT}, {"Left", "Right"}},
        [PLIM_CHANNELS_MID_SIDE] = {2, {PLIM_SIGNAL_MID, PLIM_SIGNAL_SIDE}, {"Mid", "Side"}},
    };
    return shown[data->layout->channel_count > 1 ? data->choices.values[PLIM_CHOICE_CHANNELS]
                                                 : PLIM_CHANNELS_BOTH];
}

bool plim_spectrum_shows_side_chain(const PlimViewData* data)
{
    return data->figures->status & PLIM_STATUS_HAS_SIDE_CHAIN;
}

PlimScale plim_spectrum_scale(const PlimViewData* data)
{
    PlimScale scale = {
        .low = data->mix->top_db - (float)data->choices.values[PLIM_CHOICE_RANGE],
        .high = data->mix->top_db,
    };
    plim_scale_add_ticks(&scale, 12);
    plim_scale_add_ticks(&scale, 6);
    return scale;
}

PlimText plim_spectrum_unit(const PlimViewData* data)
{
    const int32_t tilt = data->choices.values[PLIM_CHOICE_TILT];
    return plim_format("dB, tilt %s", plim_format_number((float)tilt / 10, tilt % 10 != 0).text);
}

/// The levels that are drawn for the powers of a curve, with the user's smoothing and tilt.
static void level_points(const PlimViewData* data, const float* powers, float* levels_db)
{
    const Calibration* const calibrations = point_calibrations();
    const int32_t fraction = data->choices.values[PLIM_CHOICE_SMOOTHING];
    const int32_t reach = fraction > 0 ? POINTS_PER_OCTAVE / fraction : 1;
    float densities[PLIM_CURVE_POINTS + 2 * WIDEST_REACH];
    for (int32_t i = 0; i < (int32_t)G_N_ELEMENTS(densities); ++i) {
        const int32_t point = CLAMP(i - WIDEST_REACH, 0, (int32_t)PLIM_CURVE_POINTS - 1);
        densities[i] = powers[point] * calibrations[point].gain;
    }
    float sums[PLIM_CURVE_POINTS] = {0};
    for (int32_t offset = 1 - reach; offset < reach; ++offset) {
        const float weight = (float)(reach - ABS(offset)) / (float)(reach * reach);
        const float* const shifted = densities + WIDEST_REACH + offset;
        for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
            sums[i] += weight * shifted[i];
        }
    }
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        levels_db[i] = plim_decibels(sums[i]) + tilt_db(data, calibrations[i]);
    }
}

void plim_spectrum_level_curve(const PlimViewData* data, const PlimCurve* curve, PlimSignal signal,
                               float* levels_db)
{
    float powers[PLIM_CURVE_POINTS];
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        powers[i] = plim_signal_power(signal, plim_curve_power(curve, i));
    }
    level_points(data, powers, levels_db);
}

static void level_bands(const PlimViewData* data, const PlimBands* bands, PlimSignal signal,
                        float gain_db, float* levels_db)
{
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const Calibration calibration = calibrate(plim_band_hz(band), plim_band_width_hz(band));
        levels_db[band] =
            plim_decibels(plim_signal_power(signal, bands->powers[band]) * calibration.gain) +
            tilt_db(data, calibration) + gain_db;
    }
}

/// What brings a reference to the mix's loudness, once the mix has one.
static float matching_gain_db(const PlimViewData* data, const PlimReference* reference)
{
    const PlimPassage* const mix = &data->mix->passage;
    const float gain_db = plim_bands_match_db(&mix->bands, &reference->passage.bands);
    return isnan(gain_db) ? 0 : gain_db;
}

static float raise_to_highest(float highest_db, const float* levels_db, uint32_t count)
{
    for (uint32_t i = 0; i < count; ++i) {
        highest_db = plim_max(highest_db, levels_db[i]);
    }
    return highest_db;
}

float plim_spectrum_highest_db(const PlimViewData* data)
{
    const PlimMixData* const mix = data->mix;
    const PlimReference* const reference = plim_mix_reference(data);
    float levels_db[PLIM_CURVE_POINTS];
    plim_spectrum_level_curve(data, &mix->live.input, PLIM_SIGNAL_BOTH, levels_db);
    float highest_db = raise_to_highest(PLIM_FLOOR_DB, levels_db, PLIM_CURVE_POINTS);
    level_bands(data, &mix->passage.bands, PLIM_SIGNAL_BOTH, 0, levels_db);
    highest_db = raise_to_highest(highest_db, levels_db, PLIM_BAND_COUNT);
    if (reference) {
        level_bands(data, &reference->passage.bands, PLIM_SIGNAL_BOTH,
                    matching_gain_db(data, reference), levels_db);
        highest_db = raise_to_highest(highest_db, levels_db, PLIM_BAND_COUNT);
    }
    return highest_db;
}

static PlimInk ink(const Painting* painting, PlimColour colour, float opacity)
{
    return (PlimInk){painting->look->palette->rgb[colour], opacity};
}

/// Overwrites the levels. What is under the scale lies a little out of sight.
static const float* trace(const Painting* painting, float* levels_db, uint32_t count, size_t row)
{
    const PlimScale* const scale = &painting->scale;
    const float px_per_db = (float)painting->raster->height_px / (scale->high - scale->low);
    for (uint32_t i = 0; i < count; ++i) {
        levels_db[i] = (scale->high - plim_max(levels_db[i], scale->low - 12)) * px_per_db;
    }
    plim_frequency_trace(levels_db, count, painting->rows[row], painting->raster->width_px);
    return painting->rows[row];
}

static void stroke(const Painting* painting, const float* heights, double thickness,
                   PlimColour colour, float opacity)
{
    plim_raster_line(painting->raster, heights, (float)(thickness * painting->look->scale),
                     ink(painting, colour, opacity));
}

/// Cuts gaps into a row, which tell its line from the others without colour.
static const float* dash(const Painting* painting, size_t row)
{
    const int32_t period_px = (int32_t)(9 * painting->look->scale);
    for (int32_t x = 0; x < painting->raster->width_px; ++x) {
        if (3 * (x % period_px) >= 2 * period_px) {
            painting->rows[row][x] = NAN;
        }
    }
    return painting->rows[row];
}

static void paint_level_lines(const Painting* painting)
{
    const PlimRect plot = {0, 0, painting->raster->width_px, painting->raster->height_px};
    for (uint32_t i = 0; i < painting->scale.tick_count; ++i) {
        const float level_db = painting->scale.ticks[i].value;
        const int32_t y_px = (int32_t)plim_scale_y(&painting->scale, plot, level_db);
        plim_raster_box(
            painting->raster,
            (cairo_rectangle_int_t){0, y_px, painting->raster->width_px,
                                    (int32_t)painting->look->scale},
            ink(painting, PLIM_COLOUR_FAINT, fmodf(level_db, 12) == 0 ? 0.15F : 0.055F));
    }
}

static void paint_reference(const Painting* painting, const PlimReference* reference,
                            PlimSignal signal)
{
    const PlimViewData* const data = painting->data;
    float tops_db[PLIM_BAND_COUNT];
    float bottoms_db[PLIM_BAND_COUNT];
    level_bands(data, &reference->passage.bands, signal, matching_gain_db(data, reference),
                tops_db);
    // One that is kept from a Track or from the last 10 s has no spread at all.
    if (raise_to_highest(raise_to_highest(0, reference->below_db, PLIM_BAND_COUNT),
                         reference->above_db, PLIM_BAND_COUNT) == 0) {
        stroke(painting, trace(painting, tops_db, PLIM_BAND_COUNT, 2), 3.5, PLIM_COLOUR_MUTED,
               0.55F);
        return;
    }
    // A steady sound has hardly any, and must still show.
    const float least_db = (painting->scale.high - painting->scale.low) / 150;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        bottoms_db[band] = tops_db[band] - plim_max(reference->below_db[band], least_db);
        tops_db[band] += plim_max(reference->above_db[band], least_db);
    }
    plim_raster_band(painting->raster, trace(painting, tops_db, PLIM_BAND_COUNT, 2),
                     trace(painting, bottoms_db, PLIM_BAND_COUNT, 3),
                     ink(painting, PLIM_COLOUR_MUTED, 0.28F));
}

static void paint_maximum(const Painting* painting, const PlimShownSignals* shown)
{
    const PlimLiveSpectrum* const live = &painting->data->mix->live;
    float powers[PLIM_CURVE_POINTS];
    float levels_db[PLIM_CURVE_POINTS];
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        powers[i] = plim_max(live->maxima[shown->signals[0]][i],
                             live->maxima[shown->signals[shown->count - 1]][i]);
    }
    level_points(painting->data, powers, levels_db);
    stroke(painting, trace(painting, levels_db, PLIM_CURVE_POINTS, 2), 1, PLIM_COLOUR_FAINT, 0.6F);
}

static void paint_curves(const Painting* painting)
{
    static const PlimColour colours[2] = {PLIM_COLOUR_ACCENT, PLIM_SECOND_SIGNAL_COLOUR};
    const PlimViewData* const data = painting->data;
    const PlimMixData* const mix = data->mix;
    const PlimShownSignals shown = plim_spectrum_signals(data);
    const PlimReference* const reference = plim_mix_reference(data);
    float levels_db[PLIM_CURVE_POINTS];
    PlimArea areas[2] = {{0}};
    for (uint32_t i = 0; i < shown.count && i < G_N_ELEMENTS(areas); ++i) {
        plim_spectrum_level_curve(data, &mix->live.input, shown.signals[i], levels_db);
        areas[i] =
            (PlimArea){trace(painting, levels_db, PLIM_CURVE_POINTS, i),
                       ink(painting, colours[i], shown.count > 1 || reference ? 0.3F : 0.46F)};
    }
    plim_frequency_begin_plot(painting->raster, painting->look, areas);
    paint_level_lines(painting);
    if (reference && shown.signals[0] != PLIM_SIGNAL_MID) {
        paint_reference(painting, reference, PLIM_SIGNAL_BOTH);
    } else if (reference && !reference->lacks_stereo) {
        paint_reference(painting, reference, PLIM_SIGNAL_MID);
        paint_reference(painting, reference, PLIM_SIGNAL_SIDE);
    }
    if (data->choices.values[PLIM_CHOICE_MAXIMUM]) {
        paint_maximum(painting, &shown);
    }
    if (plim_spectrum_shows_side_chain(data)) {
        plim_spectrum_level_curve(
            data, &mix->live.side_chain,
            shown.signals[0] == PLIM_SIGNAL_MID ? PLIM_SIGNAL_MID : PLIM_SIGNAL_BOTH, levels_db);
        stroke(painting, trace(painting, levels_db, PLIM_CURVE_POINTS, 2), 1.25,
               PLIM_SIDE_CHAIN_COLOUR, 0.9F);
    }
    for (uint32_t i = 0; i < G_N_ELEMENTS(areas) && areas[i].heights; ++i) {
        stroke(painting, areas[i].heights, 1.25, colours[i], 0.95F);
    }
    for (uint32_t i = 0; i < shown.count && data->choices.values[PLIM_CHOICE_MEAN]; ++i) {
        level_bands(data, &mix->passage.bands, shown.signals[i], 0, levels_db);
        const float* const heights = trace(painting, levels_db, PLIM_BAND_COUNT, 2);
        stroke(painting, i == 0 ? heights : dash(painting, 2), 1.75, PLIM_COLOUR_TEXT, 0.95F);
    }
}

void plim_spectrum_paint(PlimRaster* raster, const PlimLook* look, const PlimViewData* data)
{
    const size_t width = (size_t)raster->width_px;
    float* const rows = g_new(float, 4 * width);
    paint_curves(&(Painting){data,
                             look,
                             raster,
                             plim_spectrum_scale(data),
                             {rows, rows + width, rows + 2 * width, rows + 3 * width}});
    g_free(rows);
}
