#include "ui/views/levels/phosphor.h"

/// The beam rests between samples in at most this many places.
#define MAX_STEPS 10

static const double fade_time_s = 0.16;

/// The screen's edge is never a lower level than this, which is -54 dBFS.
static const float least_reach = 0.002F;

/// What is left of the reach after one update without a new peak: it halves in 0.6 s.
static const float reach_decay = 0.975F;

struct PlimPhosphor {
    cairo_surface_t* screen;    ///< Of CAIRO_FORMAT_A8, or null
    cairo_surface_t* graticule; ///< Painted when it is first needed
    int32_t size_px;
    float reach; ///< The amplitude at the screen's edge
    double glow; ///< No pixel is brighter than this, of 255
    uint32_t revision;
};

typedef struct {
    float x;
    float y;
} Point;

PlimPhosphor* plim_phosphor_new(void)
{
    return g_new0(PlimPhosphor, 1);
}

void plim_phosphor_free(PlimPhosphor* phosphor)
{
    cairo_surface_destroy(phosphor->screen);
    cairo_surface_destroy(phosphor->graticule);
    g_free(phosphor);
}

void plim_phosphor_resize(PlimPhosphor* phosphor, int32_t size_px)
{
    if (size_px == phosphor->size_px) {
        return;
    }
    g_clear_pointer(&phosphor->screen, cairo_surface_destroy);
    g_clear_pointer(&phosphor->graticule, cairo_surface_destroy);
    phosphor->size_px = size_px;
    phosphor->glow = 0;
    ++phosphor->revision;
    if (size_px >= 8) {
        phosphor->screen = cairo_image_surface_create(CAIRO_FORMAT_A8, size_px, size_px);
    }
    if (phosphor->screen && cairo_surface_status(phosphor->screen) != CAIRO_STATUS_SUCCESS) {
        g_clear_pointer(&phosphor->screen, cairo_surface_destroy);
    }
}

static Point rotate(const int16_t pair[2])
{
    return (Point){(float)(pair[1] - pair[0]), (float)(pair[0] + pair[1])};
}

/// The radius of the farthest point, in the points' own unit.
static float find_radius(const PlimScope* scope)
{
    float most = 0;
    for (uint32_t i = 0; i < scope->count; ++i) {
        const Point point = rotate(scope->points[i]);
        const float square = point.x * point.x + point.y * point.y;
        most = square > most ? square : most;
    }
    return sqrtf(most);
}

static inline void brighten(uint8_t* pixel, float amount)
{
    const uint32_t rise = (uint32_t)(int32_t)amount * (255U - *pixel) >> 8U;
    *pixel = (uint8_t)(*pixel + rise);
}

/// Shares the light among the four pixels around a point.
static inline void deposit(uint8_t* pixels, ptrdiff_t stride, Point point, float light)
{
    const int32_t x = (int32_t)point.x;
    const int32_t y = (int32_t)point.y;
    const float right = point.x - (float)x;
    const float lower = (point.y - (float)y) * light;
    uint8_t* const pixel = pixels + y * stride + x;
    brighten(pixel, (light - lower) * (1 - right));
    brighten(pixel + 1, (light - lower) * right);
    brighten(pixel + stride, lower * (1 - right));
    brighten(pixel + stride + 1, lower * right);
}

void plim_phosphor_excite(PlimPhosphor* phosphor, const PlimScope* scope)
{
    const float radius = find_radius(scope);
    const float unit = fminf(scope->full_scale, 1e6F) / 32767;
    const float amplitude = radius * unit;
    phosphor->reach = fmaxf(fmaxf(phosphor->reach * reach_decay, amplitude), least_reach);
    if (!phosphor->screen || amplitude < least_reach / 64) {
        return;
    }
    const float centre = (float)(phosphor->size_px - 1) / 2;
    const float gain = (centre - 2) * (unit / phosphor->reach);
    const float brightness = fminf(160 + centre / 2, 255);
    cairo_surface_flush(phosphor->screen);
    uint8_t* const pixels = cairo_image_surface_get_data(phosphor->screen);
    const ptrdiff_t stride = cairo_image_surface_get_stride(phosphor->screen);
    Point last = {0, 0};
    for (uint32_t i = 0; i < scope->count; ++i) {
        const Point turned = rotate(scope->points[i]);
        const Point point = {centre + turned.x * gain, centre - turned.y * gain};
        const Point back = i > 0 ? (Point){last.x - point.x, last.y - point.y} : (Point){0, 0};
        const int32_t steps = MIN((int32_t)(fabsf(back.x) + fabsf(back.y)) + 1, MAX_STEPS);
        // Like a real beam, it is dimmer where it moves faster.
        const float light = brightness / sqrtf((float)steps);
        const float step_share = 1 / (float)steps;
        for (int32_t step = 0; step < steps; ++step) {
            const float share = (float)step * step_share;
            deposit(pixels, stride, (Point){point.x + back.x * share, point.y + back.y * share},
                    light);
        }
        last = point;
    }
    cairo_surface_mark_dirty(phosphor->screen);
    phosphor->glow = 255;
    ++phosphor->revision;
}

void plim_phosphor_fade(PlimPhosphor* phosphor, double elapsed_s)
{
    if (!plim_phosphor_is_lit(phosphor)) {
        return;
    }
    const uint16_t kept = (uint16_t)plim_clamp(256 * exp(-elapsed_s / fade_time_s), 0, 255);
    cairo_surface_flush(phosphor->screen);
    uint8_t* const pixels = cairo_image_surface_get_data(phosphor->screen);
    const size_t count =
        (size_t)cairo_image_surface_get_stride(phosphor->screen) * (size_t)phosphor->size_px;
    for (size_t i = 0; i < count; ++i) {
        pixels[i] = (uint8_t)((uint16_t)(pixels[i] * kept) >> 8U);
    }
    cairo_surface_mark_dirty(phosphor->screen);
    phosphor->glow = floor(phosphor->glow * kept / 256);
    ++phosphor->revision;
}

bool plim_phosphor_is_lit(const PlimPhosphor* phosphor)
{
    return phosphor->glow > 0;
}

static void paint_graticule(cairo_t* cr, const PlimLook* look, double radius)
{
    plim_palette_use(look->palette, cr, PLIM_COLOUR_PANE, 1);
    cairo_paint(cr);
    cairo_translate(cr, radius, radius);
    cairo_arc(cr, 0, 0, radius, 0, 2 * M_PI);
    plim_palette_use(look->palette, cr, PLIM_COLOUR_WELL, 1);
    cairo_fill(cr);
    for (int spoke = 0; spoke < 4; ++spoke) {
        const double x = radius * cos(spoke * M_PI_4);
        const double y = radius * sin(spoke * M_PI_4);
        cairo_move_to(cr, -x, -y);
        cairo_line_to(cr, x, y);
    }
    cairo_new_sub_path(cr);
    cairo_arc(cr, 0, 0, radius / 2, 0, 2 * M_PI);
    plim_palette_use(look->palette, cr, PLIM_COLOUR_LINE, 0.8);
    cairo_set_line_width(cr, look->scale);
    cairo_stroke(cr);
}

static void paint(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                  int32_t height_px)
{
    PlimPhosphor* const phosphor = handle;
    if (!phosphor->screen) {
        return;
    }
    if (!phosphor->graticule) {
        phosphor->graticule = cairo_surface_create_similar(
            cairo_get_target(cr), CAIRO_CONTENT_COLOR, phosphor->size_px, phosphor->size_px);
        cairo_t* const graticule_cr = cairo_create(phosphor->graticule);
        paint_graticule(graticule_cr, look, phosphor->size_px / 2.0);
        cairo_destroy(graticule_cr);
    }
    cairo_translate(cr, floor((width_px - phosphor->size_px) / 2.0),
                    floor((height_px - phosphor->size_px) / 2.0));
    cairo_set_source_surface(cr, phosphor->graticule, 0, 0);
    cairo_paint(cr);
    if (plim_phosphor_is_lit(phosphor)) {
        plim_palette_use(look->palette, cr, PLIM_COLOUR_ACCENT, 1);
        cairo_mask_surface(cr, phosphor->screen, 0, 0);
    }
}

PlimPicture plim_phosphor_picture(PlimPhosphor* phosphor)
{
    return (PlimPicture){paint, phosphor, phosphor->revision};
}
