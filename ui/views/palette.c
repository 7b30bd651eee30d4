#include "ui/views/palette.h"

const PlimPalette plim_palette_screen = {{
    [PLIM_COLOUR_GUTTER] = 0x0A0C10,
    [PLIM_COLOUR_PANE] = 0x171B22,
    [PLIM_COLOUR_WELL] = 0x0E1116,
    [PLIM_COLOUR_RAISED] = 0x262C37,
    [PLIM_COLOUR_LINE] = 0x2C333F,
    [PLIM_COLOUR_FAINT] = 0x7E899A,
    [PLIM_COLOUR_MUTED] = 0x9CA7B8,
    [PLIM_COLOUR_TEXT] = 0xEEF2F7,
    [PLIM_COLOUR_ACCENT] = 0x4CC2F1,
    [PLIM_COLOUR_GREEN] = 0x3DC882,
    [PLIM_COLOUR_LIME] = 0xA3D448,
    [PLIM_COLOUR_YELLOW] = 0xEDD63F,
    [PLIM_COLOUR_AMBER] = 0xF5B13D,
    [PLIM_COLOUR_ORANGE] = 0xF5873A,
    [PLIM_COLOUR_RED] = 0xF5524F,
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

void plim_palette_use(const PlimPalette* palette, cairo_t* cr, PlimColour colour, double opacity)
{
    const uint32_t rgb = palette->rgb[colour];
    cairo_set_source_rgba(cr, (rgb >> 16U) / 255.0, ((rgb >> 8U) & 0xFFU) / 255.0,
                          (rgb & 0xFFU) / 255.0, opacity);
}
