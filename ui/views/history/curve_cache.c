#include "ui/views/history/curve_cache.h"

/// The surface is a ring: column c of the time axis is at c modulo the width.
struct PlimCurveCache {
    PlimCurves curves;
    uint32_t revision;
    cairo_surface_t* surface;
    int32_t width_px;
    int32_t height_px;
    double scale;
    PlimSpan columns; ///< Those that the surface holds
    PlimSpan changed; ///< Slots that have changed since they were painted
};

PlimCurveCache* plim_curve_cache_new(void)
{
    return g_new0(PlimCurveCache, 1);
}

void plim_curve_cache_free(PlimCurveCache* cache)
{
    cairo_surface_destroy(cache->surface);
    g_free(cache);
}

void plim_curve_cache_invalidate(PlimCurveCache* cache, PlimSpan span)
{
    if (plim_span_is_empty(span)) {
        return;
    }
    // A slot counts in the short-term loudness of those after it, as far as there are any.
    span.end += PLIM_SHORT_TERM_SLOTS;
    cache->changed = plim_span_join(cache->changed, span);
    ++cache->revision;
}

void plim_curve_cache_clear(PlimCurveCache* cache)
{
    cache->columns = cache->changed = (PlimSpan){0, 0};
    ++cache->revision;
}

static int32_t place_in_ring(const PlimCurveCache* cache, int64_t column)
{
    return (int32_t)((column % cache->width_px + cache->width_px) % cache->width_px);
}

/// Paints those columns from `first` up to `end` that are in view.
static void renew(PlimCurveCache* cache, const PlimLook* look, int64_t first, int64_t end)
{
    const int64_t left = cache->curves.axis.first_column;
    first = MAX(first, left);
    end = MIN(end, left + cache->width_px);
    while (first < end) {
        const int32_t x_px = place_in_ring(cache, first);
        const int32_t count = (int32_t)MIN(end - first, cache->width_px - x_px);
        PlimCurves piece = cache->curves;
        piece.axis.first_column = first;

        cairo_t* const cr = cairo_create(cache->surface);
        cairo_translate(cr, x_px, 0);
        cairo_rectangle(cr, 0, 0, count, cache->height_px);
        cairo_clip(cr);
        cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
        cairo_paint(cr);
        cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
        plim_curves_paint(&piece, cr, look, 0, count, cache->height_px);
        cairo_destroy(cr);
        first += count;
    }
}

static void bring_up_to_date(PlimCurveCache* cache, const PlimLook* look)
{
    const PlimTimeAxis* const axis = &cache->curves.axis;
    const PlimSpan wanted = {axis->first_column, axis->first_column + cache->width_px};
    if (plim_span_is_empty(cache->columns)) {
        renew(cache, look, wanted.first, wanted.end);
    } else {
        renew(cache, look, wanted.first, cache->columns.first);
        renew(cache, look, cache->columns.end, wanted.end);
        if (!plim_span_is_empty(cache->changed)) {
            const int32_t reach_px = plim_curves_reach_px(axis, look) + 1;
            renew(cache, look,
                  (int64_t)((double)cache->changed.first / axis->slots_per_column) - reach_px,
                  (int64_t)((double)cache->changed.end / axis->slots_per_column) + reach_px);
        }
    }
    cache->columns = wanted;
    cache->changed = (PlimSpan){0, 0};
}

static void paint(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                  int32_t height_px)
{
    PlimCurveCache* const cache = handle;
    if (width_px != cache->width_px || height_px != cache->height_px ||
        look->scale != cache->scale) {
        cairo_surface_destroy(cache->surface);
        cache->surface = cairo_surface_create_similar(
            cairo_get_target(cr), CAIRO_CONTENT_COLOR_ALPHA, width_px, height_px);
        cache->width_px = width_px;
        cache->height_px = height_px;
        cache->scale = look->scale;
        cache->columns = (PlimSpan){0, 0};
    }
    bring_up_to_date(cache, look);
    const int32_t seam_px = place_in_ring(cache, cache->columns.first);
    for (int32_t x_px = -seam_px; x_px < width_px; x_px += width_px) {
        cairo_set_source_surface(cr, cache->surface, x_px, 0);
        cairo_paint(cr);
    }
}

PlimPicture plim_curve_cache_picture(PlimCurveCache* cache, const PlimCurves* curves)
{
    const PlimCurves* const old = &cache->curves;
    if (curves->store != old->store || curves->low_lufs != old->low_lufs ||
        curves->high_lufs != old->high_lufs || curves->ceiling_dbtp != old->ceiling_dbtp ||
        curves->axis.slots_per_column != old->axis.slots_per_column) {
        plim_curve_cache_clear(cache);
    } else if (curves->axis.first_column != old->axis.first_column) {
        ++cache->revision;
    }
    cache->curves = *curves;
    return (PlimPicture){paint, cache, cache->revision};
}
