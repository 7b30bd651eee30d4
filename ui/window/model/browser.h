// The user's place in the history: what is in view, under the pointer and selected. It keeps the
// PlimHistoryData of the views up to date.
#ifndef PLIM_UI_WINDOW_MODEL_BROWSER_H
#define PLIM_UI_WINDOW_MODEL_BROWSER_H

#include "protocol/mirror.h"
#include "ui/views/history/curve_cache.h"
#include "ui/views/history/viewport.h"

typedef struct {
    PlimViewData* data;
    PlimViewport viewport;
    PlimCurveCache* cache;
    PlimGating* scratch;
    int32_t width_px; ///< The plot's
    bool has_pointer; ///< The cursor is a place on the screen, which time passes under
    double pointer_px;
    bool selection_is_stale;
} PlimBrowser;

void plim_browser_init(PlimBrowser* browser, PlimViewData* data);
void plim_browser_release(PlimBrowser* browser);

/// Takes note of a change to the store.
void plim_browser_apply_change(PlimBrowser* browser, const PlimStore* store,
                               PlimMirrorChange change);

/// Brings the data up to date for the next drawing.
void plim_browser_update(PlimBrowser* browser);

PlimExtent plim_browser_extent(const PlimBrowser* browser);

/// The slot at a distance from the plot's left, held to the plot.
int64_t plim_browser_slot_at(const PlimBrowser* browser, double x_px);

/// An empty span selects nothing.
void plim_browser_select(PlimBrowser* browser, PlimSpan span);

#endif
