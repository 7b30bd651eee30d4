#include "ui/views/history/viewport.h"

/// The share of the width that stays between a timeline's playhead or ends and the edge.
static const double timeline_margin = 0.1;

static const int32_t widths_s[] = {
    PLIM_VIEWPORT_LEAST_S, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200,
    PLIM_VIEWPORT_MOST_S};

/// The width grows in steps, since each new width means painting all the curves again.
static void fit_all(PlimViewport* viewport, const PlimExtent* extent)
{
    const bool is_empty = plim_span_is_empty(extent->span);
    const double length = (double)(extent->span.end - extent->span.first);
    viewport->width = 10 * PLIM_SLOTS_PER_S;
    while (viewport->width < length) {
        viewport->width *= 1.125;
    }
    viewport->left = is_empty ? extent->head : (double)extent->span.first;
    viewport->is_held = false;
}

static void scroll_to_playhead(PlimViewport* viewport, const PlimExtent* extent)
{
    const double head = extent->head;
    const double margin = viewport->width * timeline_margin;
    const double first = plim_span_is_empty(extent->span) ? head : (double)extent->span.first;
    // A window that opens late learns of the playhead before the history reaches it.
    const bool has_earlier = first < fmin(viewport->first, viewport->left);
    viewport->first = first;
    if (has_earlier || head < viewport->left || head > viewport->left + viewport->width) {
        // After a jump, show as much as fits of what is stored before the playhead.
        const double left = plim_clamp(first - margin / 4, head - 7 * margin, head - margin / 4);
        viewport->left = head < 0 ? left : fmax(left, 0);
    } else {
        viewport->left = fmax(viewport->left, head + margin - viewport->width);
    }
}

static double last_left(const PlimViewport* viewport, const PlimExtent* extent)
{
    return fmax((double)extent->span.first, (double)extent->span.end - viewport->width);
}

void plim_viewport_update(PlimViewport* viewport, const PlimExtent* extent, int32_t width_s)
{
    if (width_s == 0) {
        fit_all(viewport, extent);
        return;
    }
    viewport->width = (double)MAX(width_s, PLIM_VIEWPORT_LEAST_S) * PLIM_SLOTS_PER_S;
    if (extent->is_timeline) {
        if (!viewport->is_held) {
            scroll_to_playhead(viewport, extent);
        }
    } else {
        const double last = last_left(viewport, extent);
        viewport->left =
            viewport->is_held ? plim_clamp(viewport->left, (double)extent->span.first, last) : last;
    }
}

int32_t plim_viewport_step(const PlimViewport* viewport, bool inward)
{
    const double width_s = viewport->width / PLIM_SLOTS_PER_S;
    size_t i = 0;
    while (i + 1 < G_N_ELEMENTS(widths_s) &&
           (inward ? widths_s[i + 1] < width_s : widths_s[i] <= width_s)) {
        ++i;
    }
    return widths_s[i];
}

void plim_viewport_zoom(PlimViewport* viewport, const PlimExtent* extent, int32_t width_s,
                        double anchor)
{
    const double fixed = viewport->left + viewport->width * anchor;
    const bool was_held = viewport->is_held;
    viewport->width = (double)width_s * PLIM_SLOTS_PER_S;
    plim_viewport_scroll_to(viewport, extent, fixed - viewport->width * anchor);
    if (!was_held && extent->head >= viewport->left &&
        extent->head <= viewport->left + viewport->width) {
        viewport->is_held = false;
    }
}

void plim_viewport_scroll_to(PlimViewport* viewport, const PlimExtent* extent, double left)
{
    if (!extent->is_timeline) {
        const double last = last_left(viewport, extent);
        viewport->left = plim_clamp(left, (double)extent->span.first, last);
        viewport->is_held = viewport->left < last;
        return;
    }
    const bool is_empty = plim_span_is_empty(extent->span);
    const double first = is_empty ? extent->head : fmin(extent->head, (double)extent->span.first);
    const double end = is_empty ? extent->head : fmax(extent->head, (double)extent->span.end);
    const double margin = viewport->width * timeline_margin;
    const double least = first < 0 ? first - margin : fmax(first - margin, 0);
    viewport->left = plim_clamp(left, least, fmax(least, end + margin - viewport->width));
    viewport->is_held = true;
}

PlimTimeAxis plim_viewport_axis(const PlimViewport* viewport, int32_t width_px)
{
    const double slots_per_column = viewport->width / MAX(width_px, 1);
    return (PlimTimeAxis){(int64_t)floor(viewport->left / slots_per_column), slots_per_column};
}
