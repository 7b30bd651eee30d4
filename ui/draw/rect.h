// Rectangles in logical pixels, which are device pixels at 100 %. Views lay themselves out by
// cutting pieces off the rectangle that they are given.
#ifndef PLIM_UI_DRAW_RECT_H
#define PLIM_UI_DRAW_RECT_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x;
    double y;
    double width;
    double height;
} PlimRect;

typedef struct {
    double x;
    double y;
} PlimPoint;

/// The point at a distance from `centre`. Angles are in radians, clockwise from upright.
static inline PlimPoint plim_point_around(PlimPoint centre, double radius, double angle)
{
    return (PlimPoint){centre.x + radius * sin(angle), centre.y - radius * cos(angle)};
}

static inline double plim_clamp(double value, double low, double high)
{
    return value > low ? (value < high ? value : high) : low;
}

static inline double plim_rect_right(PlimRect rect)
{
    return rect.x + rect.width;
}

static inline double plim_rect_bottom(PlimRect rect)
{
    return rect.y + rect.height;
}

static inline bool plim_rect_is_empty(PlimRect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

static inline bool plim_rect_contains(PlimRect rect, double x, double y)
{
    return x >= rect.x && x < plim_rect_right(rect) && y >= rect.y && y < plim_rect_bottom(rect);
}

static inline bool plim_rects_overlap(PlimRect a, PlimRect b)
{
    return fmax(a.x, b.x) < fmin(plim_rect_right(a), plim_rect_right(b)) &&
           fmax(a.y, b.y) < fmin(plim_rect_bottom(a), plim_rect_bottom(b));
}

static inline PlimRect plim_rect_inset(PlimRect rect, double x, double y)
{
    return (PlimRect){rect.x + x, rect.y + y, fmax(rect.width - 2 * x, 0),
                      fmax(rect.height - 2 * y, 0)};
}

/// The y that lies `fraction` of the way up from the bottom.
static inline double plim_rect_level(PlimRect rect, double fraction)
{
    return rect.y + rect.height * (1 - fraction);
}

/// Each of these four takes a piece, no larger than what is left, off one side and returns it.
static inline PlimRect plim_rect_cut_left(PlimRect* rect, double width)
{
    const PlimRect piece = {rect->x, rect->y, plim_clamp(width, 0, rect->width), rect->height};
    rect->x += piece.width;
    rect->width -= piece.width;
    return piece;
}

static inline PlimRect plim_rect_cut_right(PlimRect* rect, double width)
{
    const double taken = plim_clamp(width, 0, rect->width);
    rect->width -= taken;
    return (PlimRect){plim_rect_right(*rect), rect->y, taken, rect->height};
}

static inline PlimRect plim_rect_cut_top(PlimRect* rect, double height)
{
    const PlimRect piece = {rect->x, rect->y, rect->width, plim_clamp(height, 0, rect->height)};
    rect->y += piece.height;
    rect->height -= piece.height;
    return piece;
}

static inline PlimRect plim_rect_cut_bottom(PlimRect* rect, double height)
{
    const double taken = plim_clamp(height, 0, rect->height);
    rect->height -= taken;
    return (PlimRect){rect->x, plim_rect_bottom(*rect), rect->width, taken};
}

/// Column `index` of `count` equal ones.
static inline PlimRect plim_rect_column(PlimRect rect, unsigned index, unsigned count)
{
    return (PlimRect){rect.x + rect.width * index / count, rect.y, rect.width / count, rect.height};
}

#endif
