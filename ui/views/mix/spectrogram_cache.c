#include "ui/views/mix/spectrogram_cache.h"

#include "dsp/base/level.h"
#include "ui/draw/colour_scale.h"
#include "ui/views/mix/spectrum_plot.h"

/// All that the pixels depend on, beside the curves and the size.
typedef struct {
    PlimSignal signal;
    int32_t periods;
    int32_t tilt;
    int32_t smoothing;
    int32_t range_db;
    int32_t top_db;
} Style;

/// Rows are counted on from period 0. The surface is a ring, in which each lies above the last.
struct PlimSpectrogramCache {
    const PlimViewData* data;
    uint32_t index;
    Style style;
    int64_t shown_end; ///< The period after the newest in the picture
    uint32_t revision;
    cairo_surface_t* surface;
    int32_t width_px;
    int32_t height_px;
    int64_t painted_end; ///< The row after the newest that the surface holds, or 0 for none
    uint64_t painted_rows;
};

PlimSpectrogramCache* plim_spectrogram_cache_new(const PlimViewData* data, uint32_t index)
{
    PlimSpectrogramCache* const cache = g_new(PlimSpectrogramCache, 1);
    *cache = (PlimSpectrogramCache){.data = data, .index = index};
    return cache;
}

void plim_spectrogram_cache_free(PlimSpectrogramCache* cache)
{
    cairo_surface_destroy(cache->surface);
    g_free(cache);
}

uint64_t plim_spectrogram_cache_painted_rows(const PlimSpectrogramCache* cache)
{
    return cache->painted_rows;
}

static int64_t first_period_of(const PlimSpectrogramCache* cache, int64_t row)
{
    return row * cache->style.periods / cache->height_px;
}

/// The row after the newest that is complete when the curves reach this far.
static int64_t end_row_at(const PlimSpectrogramCache* cache, int64_t end_period)
{
    return end_period * cache->height_px / cache->style.periods;
}

/// How far each point lies under the scale's top, in steps of colour. Returns false for a row that
/// has no curve.
static bool find_depths(const PlimSpectrogramCache* cache, int64_t row, float* depths)
{
    const Style* const style = &cache->style;
    const float steps_per_db = (float)PLIM_COLOUR_STEPS / (float)style->range_db;
    const int64_t first = first_period_of(cache, row);
    bool has_curve = false;
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        depths[i] = PLIM_COLOUR_STEPS;
    }
    for (int64_t period = first; period < MAX(first_period_of(cache, row + 1), first + 1);
         ++period) {
        const PlimCurve* const curve = plim_curve_ring_at(cache->data->mix->curves, period);
        if (!curve) {
            continue;
        }
        float levels_db[PLIM_CURVE_POINTS];
        plim_spectrum_level_curve(cache->data, curve, style->signal, levels_db);
        for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
            depths[i] = plim_min(depths[i], ((float)style->top_db - levels_db[i]) * steps_per_db);
        }
        has_curve = true;
    }
    return has_curve;
}

/// Time without a curve is hatched, so that it does not pass for silence.
static void paint_row(const PlimSpectrogramCache* cache, const PlimLook* look, int64_t row,
                      float* columns, uint32_t* pixels)
{
    float depths[PLIM_CURVE_POINTS];
    if (!find_depths(cache, row, depths)) {
        const int64_t spacing_px = lround(8 * look->scale);
        for (int32_t x = 0; x < cache->width_px; ++x) {
            const bool is_line = (row + cache->width_px - x) % spacing_px == 0;
            pixels[x] = look->palette->rgb[is_line ? PLIM_COLOUR_LINE : PLIM_COLOUR_WELL];
        }
        return;
    }
    const uint32_t* const colours = plim_colour_scale();
    plim_frequency_trace(depths, PLIM_CURVE_POINTS, columns, cache->width_px);
    for (int32_t x = 0; x < cache->width_px; ++x) {
        const float depth = plim_min(plim_max(columns[x], 0), PLIM_COLOUR_STEPS - 1);
        pixels[x] = colours[PLIM_COLOUR_STEPS - 1 - (uint32_t)depth];
    }
}

static int32_t place_in_ring(const PlimSpectrogramCache* cache, int64_t row)
{
    return cache->height_px - 1 - (int32_t)(row % cache->height_px);
}

/// Paints `source` with its top at `y_px`, and again one turn of the ring higher.
static void paint_wrapped(const PlimSpectrogramCache* cache, cairo_t* cr, cairo_surface_t* source,
                          int32_t y_px)
{
    for (int32_t turn = 0; turn < 2; ++turn) {
        cairo_set_source_surface(cr, source, 0, y_px - turn * cache->height_px);
        cairo_paint(cr);
    }
}

static void paint_new_rows(PlimSpectrogramCache* cache, const PlimLook* look, int64_t end)
{
    const int32_t count = (int32_t)MIN(end - cache->painted_end, cache->height_px);
    if (count <= 0) {
        return;
    }
    float* const columns = g_new(float, (size_t)cache->width_px);
    PlimRaster rows = {0};
    plim_raster_resize(&rows, NULL, cache->width_px, count);
    for (int32_t y = 0; y < count; ++y) {
        paint_row(cache, look, end - 1 - y, columns, rows.pixels + (ptrdiff_t)y * rows.width_px);
    }
    g_free(columns);
    cairo_surface_mark_dirty(rows.image);
    cairo_t* const cr = cairo_create(cache->surface);
    paint_wrapped(cache, cr, rows.image, place_in_ring(cache, end - 1));
    cairo_destroy(cr);
    plim_raster_release(&rows);
    cache->painted_end = end;
    cache->painted_rows += (uint64_t)count;
}

static void paint(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                  int32_t height_px)
{
    PlimSpectrogramCache* const cache = handle;
    if (width_px != cache->width_px || height_px != cache->height_px) {
        cairo_surface_destroy(cache->surface);
        cache->surface = cairo_surface_create_similar(cairo_get_target(cr), CAIRO_CONTENT_COLOR,
                                                      width_px, height_px);
        cache->width_px = width_px;
        cache->height_px = height_px;
        cache->painted_end = 0;
    }
    const int64_t end = end_row_at(cache, cache->shown_end);
    paint_new_rows(cache, look, end);
    paint_wrapped(cache, cr, cache->surface, height_px - place_in_ring(cache, end - 1));
}

/// Whether the picture looks any different once the curves reach `end_period`.
static bool has_moved(const PlimSpectrogramCache* cache, int64_t end_period)
{
    if (cache->height_px == 0) {
        return false;
    }
    const int64_t shown_row = end_row_at(cache, cache->shown_end);
    return end_row_at(cache, end_period) != shown_row &&
           first_period_of(cache, shown_row - cache->height_px) <
               plim_curve_ring_silent_from(cache->data->mix->curves);
}

PlimPicture plim_spectrogram_cache_picture(PlimSpectrogramCache* cache)
{
    const PlimViewData* const data = cache->data;
    const int32_t* const choices = data->choices.values;
    const int64_t end_period = plim_curve_ring_end(data->mix->curves);
    const Style style = {plim_spectrum_signals(data).signals[cache->index],
                         plim_mix_spectrogram_periods(data),
                         choices[PLIM_CHOICE_TILT],
                         choices[PLIM_CHOICE_SMOOTHING],
                         choices[PLIM_CHOICE_RANGE],
                         (int32_t)data->mix->top_db};
    if (memcmp(&style, &cache->style, sizeof style) != 0) {
        cache->style = style;
        cache->painted_end = 0;
        ++cache->revision;
    } else if (has_moved(cache, end_period)) {
        ++cache->revision;
    }
    cache->shown_end = end_period;
    return (PlimPicture){paint, cache, cache->revision};
}
