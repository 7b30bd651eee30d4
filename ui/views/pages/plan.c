#include "ui/views/pages/plan.h"

PlimRect plim_pane_cut(PlimRect (*cut)(PlimRect*, double), PlimRect* rect, double length)
{
    const PlimRect pane = cut(rect, round(length));
    cut(rect, PLIM_GUTTER);
    return pane;
}

void plim_place_row(const PlimPlan* plan, PlimRect row, PlimPart first, uint32_t count)
{
    for (uint32_t i = 0; i < count; ++i) {
        plan->out->parts[first + i] = plim_rect_cut_left(&row, round(row.width / (count - i)));
    }
}

void plim_place_history(const PlimPlan* plan, PlimRect rect)
{
    PlimRect* const parts = plan->out->parts;
    parts[PLIM_PART_LEGEND] = plim_rect_cut_top(&rect, 28);
    if (rect.width >= 380) {
        plan->out->history_tools = plim_rect_cut_right(&parts[PLIM_PART_LEGEND], 140);
    }
    parts[PLIM_PART_HISTORY] = rect;
}

void plim_place_stereo(const PlimPlan* plan, PlimRect pane)
{
    plan->out->parts[PLIM_PART_BALANCE] = plim_rect_cut_bottom(&pane, PLIM_GAUGE_HEIGHT + 4);
    plan->out->parts[PLIM_PART_CORRELATION] = plim_rect_cut_bottom(&pane, PLIM_GAUGE_HEIGHT);
    plan->out->parts[PLIM_PART_SCOPE] = pane;
}
