#include "ui/draw/icons.h"

#include <math.h>

/// Icons are designed on a grid of this many units.
#define GRID 16.0
#define MAX_STROKES 6

typedef struct {
    double lines[MAX_STROKES][4]; ///< From x, y to x, y; all zero ends the list
    double radius;                ///< Of an arc about the centre, or 0
    double gap;                   ///< What the arc leaves out, in turns, from the left upward
    double pen;
} Shape;

static const Shape shapes[PLIM_ICON_COUNT] = {
    [PLIM_ICON_PASS] = {{{3, 8.5, 6.5, 12}, {6.5, 12, 13, 4.5}}, 0, 0, 2},
    [PLIM_ICON_UP] = {{{8, 13, 8, 3}, {3.5, 7.5, 8, 3}, {12.5, 7.5, 8, 3}}, 0, 0, 2},
    [PLIM_ICON_DOWN] = {{{8, 3, 8, 13}, {3.5, 8.5, 8, 13}, {12.5, 8.5, 8, 13}}, 0, 0, 2},
    [PLIM_ICON_WARNING] =
        {{{8, 1.8, 15, 14}, {15, 14, 1, 14}, {1, 14, 8, 1.8}, {8, 6.4, 8, 9.2}, {8, 11.6, 8, 11.7}},
         0,
         0,
         1.4},
    [PLIM_ICON_WAITING] = {{{8, 4.5, 8, 8}, {8, 8, 10.5, 9.5}}, 6.3, 0, 1.4},
    [PLIM_ICON_DOT] = {{{8, 8, 8, 8}}, 0, 0, 8},
    [PLIM_ICON_PAUSE] = {{{5.5, 4, 5.5, 12}, {10.5, 4, 10.5, 12}}, 0, 0, 2.6},
    [PLIM_ICON_RESET] = {{{2.8, 2.4, 2.8, 5.8}, {2.8, 5.8, 6.2, 5.8}}, 5.3, 0.08, 1.5},
    [PLIM_ICON_EXPORT] = {{{8, 2.5, 8, 10}, {5, 7, 8, 10}, {11, 7, 8, 10}, {3, 13.5, 13, 13.5}},
                          0,
                          0,
                          1.5},
    [PLIM_ICON_SETTINGS] = {{{2, 5, 14, 5}, {2, 11, 14, 11}, {11, 2.6, 11, 7.4}, {5, 8.6, 5, 13.4}},
                            0,
                            0,
                            1.7},
    [PLIM_ICON_CLOSE] = {{{4, 4, 12, 12}, {12, 4, 4, 12}}, 0, 0, 1.5},
    [PLIM_ICON_PLUS] = {{{4, 8, 12, 8}, {8, 4, 8, 12}}, 0, 0, 1.6},
    [PLIM_ICON_MINUS] = {{{4, 8, 12, 8}}, 0, 0, 1.6},
    [PLIM_ICON_CHEVRON] = {{{4.5, 6.5, 8, 10}, {11.5, 6.5, 8, 10}}, 0, 0, 1.4},
    [PLIM_ICON_SPECTROGRAM] = {{{2.5, 2.5, 2.5, 13.5},
                                {6.2, 2.5, 6.2, 7},
                                {6.2, 10.5, 6.2, 13.5},
                                {9.8, 5.5, 9.8, 13.5},
                                {13.5, 2.5, 13.5, 4.5},
                                {13.5, 8, 13.5, 10.5}},
                               0,
                               0,
                               1.6},
    [PLIM_ICON_MARK] = {{{1, 8, 15, 8}}, 4.6, 0, 1.5},
};

void plim_icon_paint(cairo_t* cr, PlimIcon icon, double size)
{
    const Shape* const shape = &shapes[icon];
    cairo_save(cr);
    cairo_scale(cr, size / GRID, size / GRID);
    cairo_new_path(cr);
    if (shape->radius > 0) {
        cairo_arc(cr, GRID / 2, GRID / 2, shape->radius, M_PI * (1 + 2 * shape->gap),
                  M_PI * (3 - shape->gap));
    }
    for (int i = 0; i < MAX_STROKES && shape->lines[i][0] > 0; ++i) {
        cairo_move_to(cr, shape->lines[i][0], shape->lines[i][1]);
        cairo_line_to(cr, shape->lines[i][2], shape->lines[i][3]);
    }
    cairo_set_line_width(cr, shape->pen);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(cr);
    cairo_restore(cr);
}
