// The Loudness page. As it shrinks, the goniometer and the events give way first, then the
// histogram, the history and the figures.
#include "ui/views/common/loudness.h"
#include "ui/views/pages/pages.h"

static const double least_history_height = 140;

/// The integrated loudness at the left of two rows.
static void place_wide_figures(const PlimPlan* plan, PlimRect rect)
{
    plan->out->parts[PLIM_PART_INTEGRATED] = plim_rect_cut_left(&rect, round(rect.width * 0.4));
    plim_place_row(
        plan, plim_rect_cut_top(&rect, round(rect.height * (rect.height >= 176 ? 0.54 : 0.61))),
        PLIM_PART_SHORT_TERM, 3);
    plim_place_row(plan, rect, PLIM_PART_RANGE, 3);
}

/// The integrated loudness above as many rows as fit.
static void place_stacked_figures(const PlimPlan* plan, PlimRect rect)
{
    const uint32_t columns = rect.width >= 340 ? 3 : 2;
    const double least_integrated_height = 76;
    const double row_height = 62;
    const uint32_t rows = (uint32_t)plim_clamp((rect.height - least_integrated_height) / row_height,
                                               0, 6.0 / columns);
    for (uint32_t row = rows; row-- > 0;) {
        const PlimPart first = (PlimPart)(PLIM_PART_SHORT_TERM + row * columns);
        const double height = first > PLIM_PART_TRUE_PEAK ? row_height - 12 : row_height + 4;
        plim_place_row(plan, plim_rect_cut_bottom(&rect, height), first, columns);
    }
    plan->out->parts[PLIM_PART_INTEGRATED] = rect;
}

/// Takes the figures and the verdict off the top, or all of it if too little would be left.
static void place_figures(const PlimPlan* plan, PlimRect* rect)
{
    const bool is_wide = rect->width >= 520;
    const double verdict_height = rect->width >= 600 ? 60 : (rect->width >= 340 ? 72 : 86);
    const double growth = plim_clamp(rect->width / 680, 1, plan->growth);
    double height = verdict_height + (is_wide ? 152 * growth : (rect->width >= 340 ? 216 : 270));
    if (rect->height - height < least_history_height) {
        height = rect->height;
    }
    PlimRect pane = plim_pane_cut(plim_rect_cut_top, rect, height);
    plan->out->parts[PLIM_PART_VERDICT] = plim_rect_cut_bottom(&pane, verdict_height);
    if (is_wide) {
        place_wide_figures(plan, pane);
    } else {
        place_stacked_figures(plan, pane);
    }
}

/// The history, with the histogram and the loudness bar at its right.
static void place_loudness_plots(const PlimPlan* plan, PlimRect rect)
{
    PlimRect* const parts = plan->out->parts;
    PlimRect* const history = &parts[PLIM_PART_HISTORY];
    plim_place_history(plan, rect);
    parts[PLIM_PART_LOUDNESS_BAR] =
        plim_rect_cut_right(history, round(PLIM_LOUDNESS_BAR_WIDTH * plan->growth));
    if (history->width >= 340 && plan->data->choices.values[PLIM_CHOICE_HISTOGRAM]) {
        parts[PLIM_PART_HISTOGRAM] = plim_rect_cut_right(history, round(78 * plan->growth));
    }
}

/// The stereo image above the events, in a column.
static void place_side(const PlimPlan* plan, PlimRect column)
{
    const double stereo_height = column.width + 2 * PLIM_GAUGE_HEIGHT + 4;
    if (plan->wants_events && column.height - stereo_height >= 90) {
        plim_place_stereo(plan, plim_pane_cut(plim_rect_cut_top, &column, stereo_height));
        plan->out->events = column;
    } else {
        plim_place_stereo(plan, column);
    }
}

/// Without a side column, the same panes go below the history as far as there is room.
static void place_below(const PlimPlan* plan, PlimRect* rect)
{
    if (rect->height >= 440 && rect->width >= 420) {
        PlimRect row = plim_pane_cut(plim_rect_cut_bottom, rect, 230);
        if (plan->wants_stereo) {
            plim_place_stereo(plan, plan->wants_events
                                        ? plim_pane_cut(plim_rect_cut_left, &row, row.width * 0.4)
                                        : row);
        }
        plan->out->events = plan->wants_events ? row : (PlimRect){0};
    } else if (plan->wants_stereo && rect->height >= least_history_height + 70) {
        plim_place_row(plan, plim_pane_cut(plim_rect_cut_bottom, rect, PLIM_GAUGE_HEIGHT + 2),
                       PLIM_PART_CORRELATION, rect->width >= 300 ? 2 : 1);
    }
}

void plim_place_loudness_page(const PlimPlan* plan, PlimRect rect)
{
    const bool has_side = rect.width >= 724;
    const double side_width =
        fmin(230 * plim_clamp(rect.width / 920, 1, plan->growth), rect.width - 524);
    if (has_side && plan->wants_stereo) {
        place_side(plan, plim_pane_cut(plim_rect_cut_right, &rect, side_width));
    }
    place_figures(plan, &rect);
    if (plim_rect_is_empty(rect)) {
        return;
    }
    if (has_side && !plan->wants_stereo && plan->wants_events) {
        plan->out->events = plim_pane_cut(plim_rect_cut_right, &rect, side_width);
    } else if (!has_side && (plan->wants_stereo || plan->wants_events)) {
        place_below(plan, &rect);
    }
    place_loudness_plots(plan, rect);
}
