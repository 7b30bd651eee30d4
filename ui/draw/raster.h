// An opaque image of curves that have one height for each column of pixels. Cairo takes several
// milliseconds to fill and stroke such paths, which is too long for one that moves with every
// frame; column by column it takes a tenth of that. Heights are in pixels from the top, and may
// lie outside the image.
#ifndef PLIM_UI_DRAW_RASTER_H
#define PLIM_UI_DRAW_RASTER_H

#include <cairo.h>

#include <stdbool.h>
#include <stdint.h>

/// All zero has no pixels.
typedef struct {
    cairo_surface_t* image;
    uint32_t* pixels;
    int32_t width_px;
    int32_t height_px;
} PlimRaster;

typedef struct {
    uint32_t rgb;
    float opacity;
} PlimInk;

/// All that lies under a curve, fading toward the bottom.
typedef struct {
    const float* heights; ///< Null for none
    PlimInk ink;
} PlimArea;

/// A line from the top of the image to its bottom, one pixel wide.
typedef struct {
    int32_t x_px;
    PlimInk ink;
} PlimGridLine;

/// Returns whether the size is new, and then the pixels are anything. A raster that is painted
/// again and again should name its `target`: it can then share its memory with the X server, which
/// saves a copy of each picture. Others pass null.
bool plim_raster_resize(PlimRaster* raster, cairo_surface_t* target, int32_t width_px,
                        int32_t height_px);
void plim_raster_release(PlimRaster* raster);

/// Starts a picture with its background, two areas, the second in front, and lines over those.
void plim_raster_begin(PlimRaster* raster, uint32_t background, const PlimArea areas[2],
                       const PlimGridLine* lines, uint32_t line_count);

void plim_raster_box(PlimRaster* raster, cairo_rectangle_int_t box, PlimInk ink);

/// Fills between two curves.
void plim_raster_band(PlimRaster* raster, const float* tops, const float* bottoms, PlimInk ink);

/// A line of even thickness at any slope. Where a height is NaN it has a gap.
void plim_raster_line(PlimRaster* raster, const float* heights, float thickness_px, PlimInk ink);

/// Paints the picture at the origin.
void plim_raster_paint(const PlimRaster* raster, cairo_t* cr);

#endif
