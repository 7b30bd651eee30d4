#include "ui/draw/raster.h"

#include "dsp/base/level.h"
#include "dsp/kernels/vector.h"

#include <glib.h>

#include <math.h>

/// What is left of an area's opacity at the bottom of the image.
static const float fade = 0.2F;

/// An opacity in 256ths.
static int32_t to_share(float opacity)
{
    return (int32_t)(opacity * 256 + 0.5F);
}

static uint32_t blend_share(uint32_t under, uint32_t over, uint32_t share)
{
    const uint32_t outer = (over & 0xFF00FFU) * share + (under & 0xFF00FFU) * (256 - share);
    const uint32_t green = (over & 0x00FF00U) * share + (under & 0x00FF00U) * (256 - share);
    return ((outer & 0xFF00FF00U) | (green & 0x00FF0000U)) >> 8U;
}

static uint32_t blend(uint32_t under, uint32_t over, float opacity)
{
    return blend_share(under, over, (uint32_t)to_share(opacity));
}

static uint32_t* pixel_at(const PlimRaster* raster, int32_t x_px, int32_t y_px)
{
    return raster->pixels + (ptrdiff_t)y_px * raster->width_px + x_px;
}

void plim_raster_release(PlimRaster* raster)
{
    cairo_surface_destroy(raster->image);
    *raster = (PlimRaster){0};
}

bool plim_raster_resize(PlimRaster* raster, cairo_surface_t* target, int32_t width_px,
                        int32_t height_px)
{
    if (raster->image && width_px == raster->width_px && height_px == raster->height_px) {
        return false;
    }
    plim_raster_release(raster);
    cairo_surface_t* const image =
        target ? cairo_surface_create_similar_image(target, CAIRO_FORMAT_RGB24, width_px, height_px)
               : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width_px, height_px);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        g_error("There is not enough memory for a plot of %d by %d pixels", width_px, height_px);
    }
    *raster =
        (PlimRaster){image, (uint32_t*)cairo_image_surface_get_data(image), width_px, height_px};
    return true;
}

/// `colours` are those of no area, the back one, the front one, and both.
INLINE IntVector pick_colours(float y, const float* back, const float* front, int32_t x,
                              const IntVector colours[4])
{
    const IntVector in_back = back ? y > vector_load(back + x) : (IntVector){0};
    const IntVector without = vector_select(in_back, colours[1], colours[0]);
    if (!front) {
        return without;
    }
    const IntVector with = vector_select(in_back, colours[3], colours[2]);
    return vector_select(y > vector_load(front + x), with, without);
}

INLINE void fill_row(uint32_t* row, int32_t width_px, float y, const float* back,
                     const float* front, const uint32_t colours[4])
{
    IntVector spread[4];
    for (size_t i = 0; i < 4; ++i) {
        spread[i] = (IntVector){0} + (int32_t)colours[i];
    }
    int32_t x = 0;
    for (; x + LANES <= width_px; x += LANES) {
        const IntVector pixels = pick_colours(y, back, front, x, spread);
        memcpy(row + x, &pixels, sizeof(pixels));
    }
    for (; x < width_px; ++x) {
        row[x] = colours[(back && y > back[x]) + 2 * (front && y > front[x])];
    }
}

void plim_raster_begin(PlimRaster* raster, uint32_t background, const PlimArea areas[2],
                       const PlimGridLine* lines, uint32_t line_count)
{
    const int32_t width_px = raster->width_px;
    const int32_t height_px = raster->height_px;
    cairo_surface_flush(raster->image);
    for (int32_t y = 0; y < height_px; ++y) {
        const float strength = 1 - (1 - fade) * (float)y / (float)height_px;
        uint32_t colours[4] = {
            background, blend(background, areas[0].ink.rgb, areas[0].ink.opacity * strength)};
        colours[2] = blend(colours[0], areas[1].ink.rgb, areas[1].ink.opacity * strength);
        colours[3] = blend(colours[1], areas[1].ink.rgb, areas[1].ink.opacity * strength);
        uint32_t* const row = pixel_at(raster, 0, y);
        // The usual case gets a loop of its own, which takes half as long.
        if (areas[0].heights && !areas[1].heights) {
            fill_row(row, width_px, (float)y + 0.5F, areas[0].heights, NULL, colours);
        } else {
            fill_row(row, width_px, (float)y + 0.5F, areas[0].heights, areas[1].heights, colours);
        }
        // Here the row is still in the processor's cache.
        for (const PlimGridLine* line = lines; line < lines + line_count; ++line) {
            row[line->x_px] = blend(row[line->x_px], line->ink.rgb, line->ink.opacity);
        }
    }
}

void plim_raster_box(PlimRaster* raster, cairo_rectangle_int_t box, PlimInk ink)
{
    const int32_t right = MIN(box.x + box.width, raster->width_px);
    const int32_t bottom = MIN(box.y + box.height, raster->height_px);
    for (int32_t y = MAX(box.y, 0); y < bottom; ++y) {
        uint32_t* const row = pixel_at(raster, 0, y);
        for (int32_t x = MAX(box.x, 0); x < right; ++x) {
            row[x] = blend(row[x], ink.rgb, ink.opacity);
        }
    }
}

void plim_raster_band(PlimRaster* raster, const float* tops, const float* bottoms, PlimInk ink)
{
    for (int32_t x = 0; x < raster->width_px; ++x) {
        const float top = MAX(tops[x], 0.0F);
        const float bottom = MIN(bottoms[x], (float)raster->height_px);
        if (!(tops[x] < bottoms[x] && top < bottom)) {
            continue;
        }
        const int32_t first = (int32_t)top;
        const int32_t last = MIN((int32_t)bottom, raster->height_px - 1);
        const ptrdiff_t stride = raster->width_px;
        uint32_t* pixel = pixel_at(raster, x, first);
        *pixel = blend(*pixel, ink.rgb, ink.opacity * (MIN((float)first + 1, bottom) - top));
        for (int32_t y = first + 1; y < last; ++y) {
            pixel += stride;
            *pixel = blend(*pixel, ink.rgb, ink.opacity);
        }
        if (last > first) {
            pixel += stride;
            *pixel = blend(*pixel, ink.rgb, ink.opacity * (bottom - (float)last));
        }
    }
}

/// How far a line goes from one column to the next, up or down; 0 at a gap.
static float find_step(const PlimRaster* raster, const float* heights, int32_t x, int32_t next)
{
    return next >= 0 && next < raster->width_px && !isnan(heights[next])
               ? heights[next] - heights[x]
               : 0;
}

/// A pixel is covered by its distance from the piece of line that leaves its column toward it.
void plim_raster_line(PlimRaster* raster, const float* heights, float thickness_px, PlimInk ink)
{
    const float reach_px = thickness_px / 2 + 0.5F;
    const float height_px = (float)raster->height_px;
    const ptrdiff_t stride = raster->width_px;
    const int32_t most_share = to_share(ink.opacity);
    for (int32_t x = 0; x < raster->width_px; ++x) {
        const float centre = heights[x];
        if (isnan(centre)) {
            continue;
        }
        const float before = find_step(raster, heights, x, x - 1);
        const float after = find_step(raster, heights, x, x + 1);
        const float up = -plim_min(plim_min(before, after), 0);
        const float down = plim_max(plim_max(before, after), 0);
        const float up_slant = sqrtf(1 + up * up);
        const float down_slant = sqrtf(1 + down * down);
        // A steep piece ends at the next column's height.
        const float top = centre - plim_min(reach_px * up_slant, up + reach_px) + 0.5F;
        const float bottom = centre + plim_min(reach_px * down_slant, down + reach_px) + 0.5F;
        const int32_t first = (int32_t)plim_min(plim_max(top, 0), height_px);
        const int32_t end = (int32_t)plim_min(plim_max(bottom, 0), height_px);
        uint32_t* const column = raster->pixels + x;
        const float up_share = 1 / up_slant;
        const float down_share = 1 / down_slant;
        for (int32_t y = first; y < end; ++y) {
            uint32_t* const pixel = column + y * stride;
            const float offset = (float)y + 0.5F - centre;
            const float cover = reach_px - plim_max(-offset * up_share, offset * down_share);
            // Limited as a float, it would cost two branches that cannot be predicted.
            const int32_t share = MAX(to_share(ink.opacity * cover), 0);
            *pixel = blend_share(*pixel, ink.rgb, (uint32_t)MIN(share, most_share));
        }
    }
}

void plim_raster_paint(const PlimRaster* raster, cairo_t* cr)
{
    cairo_surface_flush(raster->image);
    cairo_surface_mark_dirty(raster->image);
    cairo_set_source_surface(cr, raster->image, 0, 0);
    cairo_paint(cr);
}
