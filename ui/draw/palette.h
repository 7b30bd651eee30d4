// The colours, by their meaning: dark for the screen and light for paper.
#ifndef PLIM_UI_DRAW_PALETTE_H
#define PLIM_UI_DRAW_PALETTE_H

#include <cairo.h>

#include <stdint.h>

typedef enum {
    PLIM_COLOUR_GUTTER, ///< Between panes
    PLIM_COLOUR_PANE,
    PLIM_COLOUR_WELL,   ///< Behind bars and plots
    PLIM_COLOUR_RAISED, ///< Buttons and labels that float
    PLIM_COLOUR_LINE,
    PLIM_COLOUR_FAINT, ///< Scales
    PLIM_COLOUR_MUTED, ///< Captions and units
    PLIM_COLOUR_TEXT,
    PLIM_COLOUR_ACCENT,
    PLIM_COLOUR_GREEN,
    PLIM_COLOUR_LIME,
    PLIM_COLOUR_YELLOW,
    PLIM_COLOUR_AMBER,
    PLIM_COLOUR_ORANGE,
    PLIM_COLOUR_RED,
    PLIM_COLOUR_COUNT,
} PlimColour;

typedef struct {
    uint32_t rgb[PLIM_COLOUR_COUNT]; ///< 0xRRGGBB
} PlimPalette;

extern const PlimPalette plim_palette_screen;
extern const PlimPalette plim_palette_paper;

/// Makes a colour the source. `opacity` is from 0 to 1.
void plim_palette_use(const PlimPalette* palette, cairo_t* cr, PlimColour colour, double opacity);

/// The same with an opacity that changes from y = 0 down to `height`.
void plim_palette_use_fading(const PlimPalette* palette, cairo_t* cr, PlimColour colour,
                             double top_opacity, double bottom_opacity, double height);

#endif
