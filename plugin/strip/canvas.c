#include "plugin/strip/canvas.h"

#include <math.h>
#include <stddef.h>

static const uint32_t opaque = 0xFF000000U;

/// Glyphs lie on a grid that is 6 wide and 12 high, with y downward.
static const float grid_height = 12.0F;
static const float grid_width = 6.0F;
static const float pen_width = 1.6F;
static const float glyph_gap = 3.2F;

/// Points of two hexadecimal digits, x and y. A line joins two with a '-' between them.
static const char* const paths[128] = {
    ['0'] = "20-40-51-63-69-5b-4c-2c-1b-09-03-11-20",
    ['1'] = "12-40-4c",
    ['2'] = "02-20-40-62-64-0c-6c",
    ['3'] = "02-20-40-62-64-46-36 46-68-6a-4c-2c-0a",
    ['4'] = "69-09-40-50-5c",
    ['5'] = "60-10-06-25-45-67-6a-4c-2c-0a",
    ['6'] = "51-40-20-11-03-0a-2c-4c-6a-67-45-25-07",
    ['7'] = "00-60-2c",
    ['8'] = "26-04-02-20-40-62-64-46-26-08-0a-2c-4c-6a-68-46",
    ['9'] = "1b-2c-4c-5b-69-62-40-20-02-05-27-47-65",
    ['-'] = "17-67",
    ['+'] = "07-67 34-3a",
    ['.'] = "0b-0c",
    ['L'] = "00-0c-6c",
    ['U'] = "00-0a-2c-4c-6a-60",
    ['F'] = "0c-00-60 06-56",
    ['S'] = "62-40-20-02-04-68-6a-4c-2c-0a",
    ['T'] = "00-60 30-3c",
    ['P'] = "0c-00-40-62-65-47-07",
    ['A'] = "0c-03-20-40-63-6c 07-67",
    ['C'] = "62-40-20-02-0a-2c-4c-6a",
    ['D'] = "00-30-63-69-3c-0c-00",
    ['E'] = "60-00-0c-6c 06-56",
    ['G'] = "62-40-20-02-0a-2c-4c-6a-66-36",
    ['H'] = "00-0c 60-6c 06-66",
    ['I'] = "10-50 30-3c 1c-5c",
    ['M'] = "0c-00-37-60-6c",
    ['N'] = "0c-00-6c-60",
    ['O'] = "20-40-62-6a-4c-2c-0a-02-20",
    ['R'] = "0c-00-40-62-64-46-06 36-6c",
    ['W'] = "00-1c-35-5c-60",
    ['^'] = "05-31-65 31-3b",
    ['v'] = "07-3b-67 31-3b",
    ['='] = "07-2a-62",
    ['"'] = "12-1a 52-5a",
};

typedef struct {
    float x;
    float y;
} Point;

uint32_t plim_canvas_mix(uint32_t from, uint32_t to, float share)
{
    uint32_t mixed = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8) {
        const float start = (float)((from >> shift) & 0xFFU);
        const float end = (float)((to >> shift) & 0xFFU);
        mixed |= (uint32_t)lrintf(start + share * (end - start)) << shift;
    }
    return mixed;
}

static int32_t clamp(int32_t value, int32_t highest)
{
    return value < 0 ? 0 : value > highest ? highest : value;
}

static uint32_t* pixel_at(const PlimCanvas* canvas, int32_t x_px, int32_t y_px)
{
    return &canvas->pixels[(ptrdiff_t)y_px * canvas->width_px + x_px];
}

void plim_canvas_fill(const PlimCanvas* canvas, PlimCanvasBox box, uint32_t colour)
{
    const int32_t right_px = clamp(box.x_px + box.width_px, canvas->width_px);
    const int32_t bottom_px = clamp(box.y_px + box.height_px, canvas->height_px);
    for (int32_t y_px = clamp(box.y_px, canvas->height_px); y_px < bottom_px; ++y_px) {
        for (int32_t x_px = clamp(box.x_px, canvas->width_px); x_px < right_px; ++x_px) {
            *pixel_at(canvas, x_px, y_px) = opaque | colour;
        }
    }
}

static float digit_value(char digit)
{
    return (float)(digit >= 'a' ? digit - 'a' + 10 : digit - '0');
}

static Point point_at(const char* digits)
{
    return (Point){digit_value(digits[0]), digit_value(digits[1])};
}

static float squared_distance_to_line(Point point, Point from, Point to)
{
    const Point line = {to.x - from.x, to.y - from.y};
    const Point offset = {point.x - from.x, point.y - from.y};
    const float along =
        (offset.x * line.x + offset.y * line.y) / (line.x * line.x + line.y * line.y);
    const float share = along < 0.0F ? 0.0F : along > 1.0F ? 1.0F : along;
    const Point rest = {offset.x - share * line.x, offset.y - share * line.y};
    return rest.x * rest.x + rest.y * rest.y;
}

static float distance_to_path(Point point, const char* path)
{
    float least = INFINITY;
    for (; path[2]; path += 3) {
        if (path[2] == '-') {
            const float squared =
                squared_distance_to_line(point, point_at(path), point_at(path + 3));
            least = squared < least ? squared : least;
        }
    }
    return sqrtf(least);
}

/// `origin` is the grid's corner, and `unit_px` its step.
static void draw_glyph(const PlimCanvas* canvas, const char* path, Point origin, float unit_px,
                       uint32_t colour)
{
    const float reach_px = 0.5F * fmaxf(pen_width * unit_px, 1.0F) + 0.5F;
    const int32_t left_px = clamp((int32_t)(origin.x - reach_px), canvas->width_px);
    const int32_t top_px = clamp((int32_t)(origin.y - reach_px), canvas->height_px);
    const int32_t right_px =
        clamp((int32_t)ceilf(origin.x + grid_width * unit_px + reach_px), canvas->width_px);
    const int32_t bottom_px =
        clamp((int32_t)ceilf(origin.y + grid_height * unit_px + reach_px), canvas->height_px);

    for (int32_t y_px = top_px; y_px < bottom_px; ++y_px) {
        for (int32_t x_px = left_px; x_px < right_px; ++x_px) {
            const Point centre = {((float)x_px + 0.5F - origin.x) / unit_px,
                                  ((float)y_px + 0.5F - origin.y) / unit_px};
            const float cover = reach_px - distance_to_path(centre, path) * unit_px;
            if (cover > 0.0F) {
                uint32_t* const pixel = pixel_at(canvas, x_px, y_px);
                *pixel = opaque | plim_canvas_mix(*pixel, colour, fminf(cover, 1.0F));
            }
        }
    }
}

static float unit_for(float height_px)
{
    return height_px / (grid_height + pen_width);
}

static float advance_of(char character)
{
    return glyph_gap + (character == '.' ? 0.0F : grid_width);
}

void plim_canvas_write(const PlimCanvas* canvas, const char* text, float x_px, float y_px,
                       float height_px, uint32_t colour)
{
    const float unit_px = unit_for(height_px);
    Point origin = {x_px + 0.5F * pen_width * unit_px, y_px + 0.5F * pen_width * unit_px};
    for (; *text; ++text) {
        const char* const path = paths[(uint8_t)*text % 128U];
        if (path) {
            draw_glyph(canvas, path, origin, unit_px, colour);
        }
        origin.x += advance_of(*text) * unit_px;
    }
}

float plim_canvas_text_width(const char* text, float height_px)
{
    float width = pen_width - glyph_gap;
    for (; *text; ++text) {
        width += advance_of(*text);
    }
    return width * unit_for(height_px);
}
