#include "ui/draw/raster.h"

#include "dsp/base/level.h"

#include <glib.h>

#include <math.h>

/// What is left of an area's opacity at the bottom of the image.
static const float fade = 0.2F;

static uint32_t blend(uint32_t under, uint32_t over, float opacity)
{
    const uint32_t share = (uint32_t)(int32_t)(opacity * 256 + 0.5F);
    const uint32_t outer = (over & 0xFF00FFU) * share + (under & 0xFF00FFU) * (256 - share);
    const uint32_t green = (over & 0x00FF00U) * share + (under & 0x00FF00U) * (256 - share);
    return ((outer & 0xFF00FF00U) | (green & 0x00FF0000U)) >> 8U;
}

static uint32_t* pixel_at(const PlimRaster* raster, int32_t x_px, int32_t y_px)
{
    return raster->pixels + (ptrdiff_t)y_px * raster->width_px + x_px;
}

void plim_raster_release(PlimRaster* raster)
{
    cairo_surface_destroy(raster->image);
    g_free(raster->pixels);
    *raster = (PlimRaster){0};
}

bool plim_raster_resize(PlimRaster* raster, int32_t width_px, int32_t height_px)
{
    if (raster->image && width_px == raster->width_px && height_px == raster->height_px) {
        return false;
    }
    plim_raster_release(raster);
    uint32_t* const pixels = g_new(uint32_t, (size_t)width_px * (size_t)height_px);
    *raster = (PlimRaster){
        cairo_image_surface_create_for_data((unsigned char*)pixels, CAIRO_FORMAT_RGB24, width_px,
                                            height_px, width_px * (int32_t)sizeof(uint32_t)),
        pixels, width_px, height_px};
    return true;
}

/// Written without branches, so that the compiler makes vectors of it.
static void fill_row(uint32_t* restrict row, int32_t width_px, float y, const float* restrict back,
                     const float* restrict front, const uint32_t colours[4])
{
    const uint32_t plain = colours[0];
    const uint32_t in_back = colours[1];
    const uint32_t in_front = colours[2];
    const uint32_t in_both = colours[3];
    for (int32_t x = 0; x < width_px; ++x) {
        const uint32_t without = y > back[x] ? in_back : plain;
        const uint32_t with = y > back[x] ? in_both : in_front;
        row[x] = y > front[x] ? with : without;
    }
}

void plim_raster_begin(PlimRaster* raster, uint32_t background, const PlimArea areas[2],
                       const PlimGridLine* lines, uint32_t line_count)
{
    const int32_t width_px = raster->width_px;
    const int32_t height_px = raster->height_px;
    cairo_surface_flush(raster->image);
    float* const none = g_new(float, (size_t)width_px);
    for (int32_t x = 0; x < width_px; ++x) {
        none[x] = (float)height_px;
    }
    for (int32_t y = 0; y < height_px; ++y) {
        const float strength = 1 - (1 - fade) * (float)y / (float)height_px;
        uint32_t colours[4] = {
            background, blend(background, areas[0].ink.rgb, areas[0].ink.opacity * strength)};
        colours[2] = blend(colours[0], areas[1].ink.rgb, areas[1].ink.opacity * strength);
        colours[3] = blend(colours[1], areas[1].ink.rgb, areas[1].ink.opacity * strength);
        fill_row(pixel_at(raster, 0, y), width_px, (float)y + 0.5F,
                 areas[0].heights ? areas[0].heights : none,
                 areas[1].heights ? areas[1].heights : none, colours);
        // Here the row is still in the processor's cache.
        for (const PlimGridLine* line = lines; line < lines + line_count; ++line) {
            uint32_t* const pixel = pixel_at(raster, line->x_px, y);
            *pixel = blend(*pixel, line->ink.rgb, line->ink.opacity);
        }
    }
    g_free(none);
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
            *pixel = blend(*pixel, ink.rgb, ink.opacity * plim_min(plim_max(cover, 0), 1));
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
