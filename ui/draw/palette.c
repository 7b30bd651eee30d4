#include "ui/draw/palette.h"

#include "protocol/colours.h"

const PlimPalette plim_palette_screen = {{
    [PLIM_COLOUR_GUTTER] = PLIM_RGB_GUTTER,
    [PLIM_COLOUR_PANE] = PLIM_RGB_PANE,
    [PLIM_COLOUR_WELL] = PLIM_RGB_WELL,
    [PLIM_COLOUR_RAISED] = PLIM_RGB_RAISED,
    [PLIM_COLOUR_LINE] = PLIM_RGB_LINE,
    [PLIM_COLOUR_FAINT] = PLIM_RGB_FAINT,
    [PLIM_COLOUR_MUTED] = PLIM_RGB_MUTED,
    [PLIM_COLOUR_TEXT] = PLIM_RGB_TEXT,
    [PLIM_COLOUR_ACCENT] = PLIM_RGB_ACCENT,
    [PLIM_COLOUR_GREEN] = PLIM_RGB_GREEN,
    [PLIM_COLOUR_LIME] = PLIM_RGB_LIME,
    [PLIM_COLOUR_YELLOW] = PLIM_RGB_YELLOW,
    [PLIM_COLOUR_AMBER] = PLIM_RGB_AMBER,
    [PLIM_COLOUR_ORANGE] = PLIM_RGB_ORANGE,
    [PLIM_COLOUR_RED] = PLIM_RGB_RED,
}};

const PlimPalette plim_palette_paper = {{
    [PLIM_COLOUR_GUTTER] = 0xFFFFFF,
    [PLIM_COLOUR_PANE] = 0xFFFFFF,
    [PLIM_COLOUR_WELL] = 0xF4F6F9,
    [PLIM_COLOUR_RAISED] = 0xE9EDF2,
    [PLIM_COLOUR_LINE] = 0xD5DAE2,
    [PLIM_COLOUR_FAINT] = 0x6B7585,
    [PLIM_COLOUR_MUTED] = 0x525C6B,
    [PLIM_COLOUR_TEXT] = 0x14181F,
    [PLIM_COLOUR_ACCENT] = 0x0B78B3,
    [PLIM_COLOUR_GREEN] = 0x16864F,
    [PLIM_COLOUR_LIME] = 0x6C9A14,
    [PLIM_COLOUR_YELLOW] = 0xA88F00,
    [PLIM_COLOUR_AMBER] = 0xB06A00,
    [PLIM_COLOUR_ORANGE] = 0xD2600F,
    [PLIM_COLOUR_RED] = 0xCF2A27,
}};

static double channel(uint32_t rgb, uint32_t shift)
{
    return ((rgb >> shift) & 0xFFU) / 255.0;
}

void plim_palette_use(const PlimPalette* palette, cairo_t* cr, PlimColour colour, double opacity)
{
    const uint32_t rgb = palette->rgb[colour];
    cairo_set_source_rgba(cr, channel(rgb, 16), channel(rgb, 8), channel(rgb, 0), opacity);
}

void plim_palette_use_fading(const PlimPalette* palette, cairo_t* cr, PlimColour colour,
                             double top_opacity, double bottom_opacity, double height)
{
    const uint32_t rgb = palette->rgb[colour];
    cairo_pattern_t* const fade = cairo_pattern_create_linear(0, 0, 0, height);
    for (int stop = 0; stop <= 1; ++stop) {
        cairo_pattern_add_color_stop_rgba(fade, stop, channel(rgb, 16), channel(rgb, 8),
                                          channel(rgb, 0), stop ? bottom_opacity : top_opacity);
    }
    cairo_set_source(cr, fade);
    cairo_pattern_destroy(fade);
}
