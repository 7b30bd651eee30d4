#include "ui/draw/colour_scale.h"

#include "ui/draw/raster.h"

// The scale is a helix in OKLab. Lightness rises evenly, while the other two coordinates go evenly
// round a circle that passes through grey. These figures keep all of it inside sRGB.
static const double first_lightness = 0.17;
static const double last_lightness = 0.96;
static const double highest_chroma = 0.2; ///< The circle's diameter
static const double hue_at_grey_deg = 280;
static const double first_turn_deg = 4; ///< Of the hue from there. At 180 it would be grey again
static const double last_turn_deg = 172;

static uint32_t encode_srgb(double linear)
{
    const double value = linear > 0.0031308 ? 1.055 * pow(linear, 1 / 2.4) - 0.055 : 12.92 * linear;
    return (uint32_t)lround(255 * plim_clamp(value, 0, 1));
}

/// The coefficients are those that define OKLab.
static uint32_t oklab_to_rgb(double lightness, double a, double b)
{
    const double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return encode_srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16U |
           encode_srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8U |
           encode_srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
}

const uint32_t* plim_colour_scale(void)
{
    static uint32_t colours[PLIM_COLOUR_STEPS];
    for (uint32_t step = 0; colours[PLIM_COLOUR_STEPS - 1] == 0; ++step) {
        const double share = (double)step / (PLIM_COLOUR_STEPS - 1);
        const double turn =
            (first_turn_deg + share * (last_turn_deg - first_turn_deg)) * M_PI / 180;
        const double hue = hue_at_grey_deg * M_PI / 180 + turn;
        const double chroma = highest_chroma * sin(turn);
        colours[step] = oklab_to_rgb(first_lightness + share * (last_lightness - first_lightness),
                                     chroma * cos(hue), chroma * sin(hue));
    }
    return colours;
}

static void paint(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                  int32_t height_px)
{
    (void)handle, (void)look;
    const uint32_t* const colours = plim_colour_scale();
    PlimRaster raster = {0};
    plim_raster_resize(&raster, NULL, width_px, height_px);
    for (int32_t i = 0; i < width_px * height_px; ++i) {
        raster.pixels[i] = colours[(uint32_t)((i % width_px + 0.5) / width_px * PLIM_COLOUR_STEPS)];
    }
    plim_raster_paint(&raster, cr);
    plim_raster_release(&raster);
}

PlimPicture plim_colour_scale_picture(void)
{
    return (PlimPicture){paint, NULL, 0};
}
