#include "ui/window/model/history_actions.h"

#include "ui/window/model/view_text.h"

static void set_width(PlimModel* model, int32_t width_s)
{
    plim_model_set_choice(model, PLIM_CHOICE_HISTORY_S, width_s);
    plim_browser_update(&model->browser);
    plim_model_notify(model, PLIM_CHANGE_BROWSER);
}

void plim_history_zoom(PlimModel* model, bool inward, double anchor)
{
    PlimViewport* const viewport = &model->browser.viewport;
    const PlimExtent extent = plim_browser_extent(&model->browser);
    const int32_t width_s = plim_viewport_step(viewport, inward);
    plim_viewport_zoom(viewport, &extent, width_s, anchor);
    set_width(model, width_s);
}

/// Buttons and keys zoom about the newest time while the view follows it.
static double find_anchor(const PlimBrowser* browser)
{
    const PlimViewport* const viewport = &browser->viewport;
    const double head = (plim_browser_extent(browser).head - viewport->left) / viewport->width;
    return viewport->is_held ? 0.5 : plim_clamp(head, 0, 1);
}

void plim_history_zoom_in(PlimModel* model)
{
    plim_history_zoom(model, true, find_anchor(&model->browser));
}

void plim_history_zoom_out(PlimModel* model)
{
    plim_history_zoom(model, false, find_anchor(&model->browser));
}

void plim_history_go_live(PlimModel* model)
{
    const int32_t width_s = plim_model_choice(model, PLIM_CHOICE_HISTORY_S);
    model->browser.viewport.is_held = false;
    set_width(model, width_s ? width_s : plim_choices_initial().values[PLIM_CHOICE_HISTORY_S]);
}

void plim_history_toggle_all(PlimModel* model)
{
    if (plim_model_choice(model, PLIM_CHOICE_HISTORY_S) == 0) {
        plim_history_go_live(model);
    } else {
        set_width(model, 0);
    }
}

void plim_history_scroll_to(PlimModel* model, double left)
{
    const PlimExtent extent = plim_browser_extent(&model->browser);
    plim_viewport_scroll_to(&model->browser.viewport, &extent, left);
    set_width(model, plim_model_choice(model, PLIM_CHOICE_HISTORY_S));
}

void plim_history_show(PlimModel* model, PlimSpan span)
{
    PlimViewport* const viewport = &model->browser.viewport;
    const double length_s = (double)(span.end - span.first) / PLIM_SLOTS_PER_S;
    const double width_s = plim_clamp(viewport->width / PLIM_SLOTS_PER_S, 30, 120);
    const int32_t wanted_s = (int32_t)fmin(fmax(width_s, length_s * 1.25), PLIM_VIEWPORT_MOST_S);
    plim_browser_select(&model->browser, span);
    set_width(model, wanted_s);
    plim_history_scroll_to(model, (double)(span.first + span.end) / 2 - viewport->width / 2);
}
