// Which time the history shows, and how zooming, scrolling and the passing of time move it.
#ifndef PLIM_UI_VIEWS_HISTORY_VIEWPORT_H
#define PLIM_UI_VIEWS_HISTORY_VIEWPORT_H

#include "ui/views/common/view.h"

#define PLIM_VIEWPORT_LEAST_S 5
#define PLIM_VIEWPORT_MOST_S (4 * 3600)

typedef struct {
    double left;  ///< The time at the left edge, in slots
    double width; ///< In slots
    bool is_held; ///< The user has moved away, so it does not follow the newest time
    double first; ///< Where a timeline began when the playhead was last followed
} PlimViewport;

/// What there is to look at.
typedef struct {
    PlimSpan span;
    double head; ///< In slots: the end of a running store, or the playhead
    bool is_timeline;
} PlimExtent;

/// Sets the width to `width_s`, or to all of the extent for 0, and follows the head unless held.
void plim_viewport_update(PlimViewport* viewport, const PlimExtent* extent, int32_t width_s);

/// The width in seconds after one step in or out.
int32_t plim_viewport_step(const PlimViewport* viewport, bool inward);

/// Sets the width and keeps the time in place that is `anchor` of the way across, from 0 to 1.
void plim_viewport_zoom(PlimViewport* viewport, const PlimExtent* extent, int32_t width_s,
                        double anchor);

/// Moves the left edge. It follows again once a running store's end is in view.
void plim_viewport_scroll_to(PlimViewport* viewport, const PlimExtent* extent, double left);

PlimTimeAxis plim_viewport_axis(const PlimViewport* viewport, int32_t width_px);

#endif
