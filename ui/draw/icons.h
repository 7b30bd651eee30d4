// Small symbols drawn as paths, so that they are sharp at any size and need no icon theme.
#ifndef PLIM_UI_DRAW_ICONS_H
#define PLIM_UI_DRAW_ICONS_H

#include <cairo.h>

typedef enum {
    PLIM_ICON_PASS,
    PLIM_ICON_UP,
    PLIM_ICON_DOWN,
    PLIM_ICON_WARNING,
    PLIM_ICON_WAITING,
    PLIM_ICON_DOT,
    PLIM_ICON_PAUSE,
    PLIM_ICON_RESET,
    PLIM_ICON_EXPORT,
    PLIM_ICON_SETTINGS,
    PLIM_ICON_CLOSE,
    PLIM_ICON_PLUS,
    PLIM_ICON_MINUS,
    PLIM_ICON_CHEVRON,
    PLIM_ICON_SPECTROGRAM,
    PLIM_ICON_MARK, ///< The load line that Plimsoll is named after
    PLIM_ICON_COUNT,
} PlimIcon;

/// Draws with the current source, inside the square from the origin to (`size`, `size`).
void plim_icon_paint(cairo_t* cr, PlimIcon icon, double size);

#endif
