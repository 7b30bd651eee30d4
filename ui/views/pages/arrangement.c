#include "ui/views/pages/arrangement.h"

#include "ui/views/common/bank.h"
#include "ui/views/common/side_chain.h"
#include "ui/views/levels/ppm.h"
#include "ui/views/pages/pages.h"

#define BANK_COUNT 4

static const double least_page_width = 210;

/// The width that each bank would like for its bars, in the order of the parts; 0 for none.
static void list_banks(const PlimViewData* data, double widths[BANK_COUNT])
{
    const uint32_t count = data->layout->channel_count;
    widths[PLIM_PART_SIDE_CHAIN] = plim_view_shows_side_chain(data) ? 92 : 0;
    widths[PLIM_PART_REDUCTION] = plim_view_shows_side_chain(data) ? 38 : 0;
    widths[PLIM_PART_BARS] = count > 2 ? count * 42 : (count == 2 ? 104 : 72);
    widths[PLIM_PART_PPM] =
        data->settings.ppm_type == PLIM_PPM_OFF ? 0 : (count > 2 ? count * 34 : 40 + count * 24);
    if (plim_ppm_has_needles(data)) {
        widths[PLIM_PART_PPM] = count > 2 ? 290 : 210;
    }
}

/// The width of the banks with their bars at `share` of what they would like.
static double measure_banks(const double widths[BANK_COUNT], double share)
{
    double total = -PLIM_GUTTER;
    for (size_t i = 0; i < BANK_COUNT; ++i) {
        total += widths[i] > 0 ? PLIM_BANK_MARGINS + PLIM_GUTTER + widths[i] * share : 0;
    }
    return total;
}

static double find_share(const double widths[BANK_COUNT], double width)
{
    const double margins = measure_banks(widths, 0);
    return (width - margins) / (measure_banks(widths, 1) - margins);
}

static void place_banks(const PlimPlan* plan, PlimRect rect, double widths[BANK_COUNT])
{
    if (find_share(widths, rect.width) < 0.25) {
        widths[PLIM_PART_PPM] = 0;
    }
    const double share = fmax(find_share(widths, rect.width), 0);
    const size_t last = widths[PLIM_PART_PPM] > 0 ? PLIM_PART_PPM : PLIM_PART_BARS;
    for (size_t i = 0; i < last; ++i) {
        if (widths[i] > 0) {
            plan->out->parts[i] =
                plim_pane_cut(plim_rect_cut_left, &rect, PLIM_BANK_MARGINS + widths[i] * share);
        }
    }
    plan->out->parts[last] = rect;
}

/// Takes the banks off the left. Where that would leave too little for a page, they share all of
/// `rect` with the integrated loudness, and it returns false.
static bool place_bars(const PlimPlan* plan, PlimRect* rect)
{
    double widths[BANK_COUNT];
    list_banks(plan->data, widths);
    const double least_width = measure_banks(widths, 0.8);
    if (rect->width - least_width < least_page_width) {
        plan->out->parts[PLIM_PART_INTEGRATED] =
            plim_pane_cut(plim_rect_cut_bottom, rect, PLIM_FIGURE_HEIGHT);
        place_banks(plan, *rect, widths);
        return false;
    }
    const double most_width = measure_banks(widths, sqrt(plan->growth));
    const double width = plim_clamp(rect->width - 770, least_width, most_width);
    place_banks(plan, plim_pane_cut(plim_rect_cut_left, rect, width), widths);
    return true;
}

/// The main figures in a column, for a window with no bars that is too narrow for a page.
static void place_figure_strip(const PlimPlan* plan, PlimRect rect)
{
    static const PlimPart parts[] = {PLIM_PART_INTEGRATED, PLIM_PART_SHORT_TERM,
                                     PLIM_PART_TRUE_PEAK, PLIM_PART_RANGE};
    const size_t most = G_N_ELEMENTS(parts);
    const size_t count = (size_t)plim_clamp(rect.height / PLIM_FIGURE_HEIGHT, 1, (double)most);
    for (size_t i = 0; i < count; ++i) {
        plan->out->parts[parts[i]] =
            plim_rect_cut_top(&rect, round(rect.height / (double)(count - i)));
    }
}

PlimArrangement plim_arrange(double width, double height, const PlimViewData* data)
{
    PlimArrangement arrangement = {0};
    const PlimPlan plan = {
        &arrangement,
        data,
        plim_clamp(fmin(width / 1060, height / 570), 1, 2.5),
        data->layout->channel_count > 1 && data->choices.values[PLIM_CHOICE_STEREO],
        data->choices.values[PLIM_CHOICE_EVENTS],
    };
    PlimRect rect = {0, 0, width, height};
    plim_rect_cut_top(&rect, PLIM_GUTTER);
    arrangement.parts[PLIM_PART_NOTICES] = plim_pane_cut(plim_rect_cut_bottom, &rect, 24);
    if (data->has_side_chain && width >= 520) {
        const bool has_keep = width >= 860 && plim_view_has_chosen_track(data);
        arrangement.side_chain_tools =
            plim_rect_cut_left(&arrangement.parts[PLIM_PART_NOTICES],
                               (width >= 720 ? PLIM_SIDE_CHAIN_MENU_WIDTH : 0) + PLIM_FIND_WIDTH +
                                   (has_keep ? PLIM_KEEP_WIDTH : 0) + 6);
    }
    if (width >= 340) {
        arrangement.parts[PLIM_PART_DURATION] =
            plim_rect_cut_right(&arrangement.parts[PLIM_PART_NOTICES], 140);
    }

    const bool omits_bars = plim_page_shown(data)->omits_bars;
    if (!omits_bars && !data->choices.values[PLIM_CHOICE_HIDES_BARS]) {
        if (place_bars(&plan, &rect)) {
            plim_page_shown(data)->place(&plan, rect);
        }
    } else if (omits_bars || width >= least_page_width) {
        plim_page_shown(data)->place(&plan, rect);
    } else {
        place_figure_strip(&plan, rect);
    }
    return arrangement;
}
