#include "ui/window/model/browser.h"

#include "ui/views/common/loudness_fit.h"

void plim_browser_init(PlimBrowser* browser, PlimViewData* data)
{
    *browser =
        (PlimBrowser){.data = data, .cache = plim_curve_cache_new(), .scratch = plim_gating_new()};
    if (!browser->scratch) {
        g_error("There is not enough memory to measure a selection");
    }
}

void plim_browser_release(PlimBrowser* browser)
{
    plim_curve_cache_free(browser->cache);
    plim_gating_free(browser->scratch);
}

void plim_browser_apply_change(PlimBrowser* browser, const PlimStore* store,
                               PlimMirrorChange change)
{
    PlimHistoryData* const history = &browser->data->history;
    history->store = store;
    if (change.cleared) {
        browser->viewport.is_held = false;
        history->selection = (PlimSpan){0, 0};
        plim_curve_cache_clear(browser->cache);
        // The cache may be painted at any time, and must let go of the old store at once.
        plim_browser_update(browser);
    }
    plim_curve_cache_invalidate(browser->cache, change.span);
    if (!plim_span_is_empty(plim_span_overlap(change.span, history->selection))) {
        browser->selection_is_stale = true;
    }
}

PlimExtent plim_browser_extent(const PlimBrowser* browser)
{
    const PlimStore* const store = browser->data->history.store;
    const PlimReadings* const figures = browser->data->figures;
    PlimExtent extent = {.span = plim_store_span(store),
                         .is_timeline = plim_store_kind(store) == PLIM_STORE_TIMELINE};
    extent.head = (double)extent.span.end;
    if (extent.is_timeline && (figures->status & PLIM_STATUS_HAS_POSITION)) {
        extent.head = plim_clamp(figures->position_s * PLIM_SLOTS_PER_S,
                                 (double)-PLIM_MAX_SLOT_INDEX, (double)PLIM_MAX_SLOT_INDEX);
    }
    return extent;
}

void plim_browser_update(PlimBrowser* browser)
{
    PlimViewData* const data = browser->data;
    PlimHistoryData* const history = &data->history;
    const PlimExtent extent = plim_browser_extent(browser);
    plim_viewport_update(&browser->viewport, &extent, data->choices.values[PLIM_CHOICE_HISTORY_S]);
    history->axis = plim_viewport_axis(&browser->viewport, browser->width_px);

    data->fit = plim_loudness_fit(data);
    const PlimCurves curves = plim_curves_describe(data);
    history->curves = plim_curve_cache_picture(browser->cache, &curves);
    if (browser->has_pointer) {
        history->cursor = plim_browser_slot_at(browser, browser->pointer_px);
    }
    if (browser->selection_is_stale && !plim_span_is_empty(history->selection)) {
        history->selection_figures =
            plim_trace_measure(history->store, history->selection, browser->scratch);
    }
    browser->selection_is_stale = false;
}

int64_t plim_browser_slot_at(const PlimBrowser* browser, double x_px)
{
    const double inside_px = plim_clamp(x_px, 0, MAX(browser->width_px - 1, 0));
    return (int64_t)floor(plim_time_axis_slot(&browser->data->history.axis, inside_px + 0.5));
}

void plim_browser_select(PlimBrowser* browser, PlimSpan span)
{
    browser->data->history.selection = span;
    browser->selection_is_stale = true;
}
