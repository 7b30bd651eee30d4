#include "ui/views/pages/arrangement.h"

#include "ui/views/common/bank.h"
#include "ui/views/common/loudness.h"
#include "ui/views/levels/ppm.h"
#include "ui/views/mix/comparison.h"
#include "ui/views/mix/mix.h"

#define BANK_COUNT 4

static const double gutter = 2;
static const double gauge_height = 42;
static const double least_history_height = 140;

typedef struct {
    PlimArrangement* out;
    const PlimViewData* data;
    double growth; ///< From 1: how much larger than usual the window is
    bool wants_stereo;
    bool wants_events;
} Plan;

/// Takes a pane of whole pixels, and the gutter beside it, with one of the plim_rect_cut functions.
static PlimRect take(PlimRect (*cut)(PlimRect*, double), PlimRect* rect, double length)
{
    const PlimRect pane = cut(rect, round(length));
    cut(rect, gutter);
    return pane;
}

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
    double total = -gutter;
    for (size_t i = 0; i < BANK_COUNT; ++i) {
        total += widths[i] > 0 ? PLIM_BANK_MARGINS + gutter + widths[i] * share : 0;
    }
    return total;
}

static double find_share(const double widths[BANK_COUNT], double width)
{
    const double margins = measure_banks(widths, 0);
    return (width - margins) / (measure_banks(widths, 1) - margins);
}

static void place_banks(const Plan* plan, PlimRect rect, double widths[BANK_COUNT])
{
    if (find_share(widths, rect.width) < 0.25) {
        widths[PLIM_PART_PPM] = 0;
    }
    const double share = fmax(find_share(widths, rect.width), 0);
    const size_t last = widths[PLIM_PART_PPM] > 0 ? PLIM_PART_PPM : PLIM_PART_BARS;
    for (size_t i = 0; i < last; ++i) {
        if (widths[i] > 0) {
            plan->out->parts[i] =
                take(plim_rect_cut_left, &rect, PLIM_BANK_MARGINS + widths[i] * share);
        }
    }
    plan->out->parts[last] = rect;
}

static void place_row(const Plan* plan, PlimRect row, PlimPart first, uint32_t count)
{
    for (uint32_t i = 0; i < count; ++i) {
        plan->out->parts[first + i] = plim_rect_cut_left(&row, round(row.width / (count - i)));
    }
}

/// The integrated loudness at the left of two rows.
static void place_wide_figures(const Plan* plan, PlimRect rect)
{
    plan->out->parts[PLIM_PART_INTEGRATED] = plim_rect_cut_left(&rect, round(rect.width * 0.4));
    place_row(plan,
              plim_rect_cut_top(&rect, round(rect.height * (rect.height >= 176 ? 0.54 : 0.61))),
              PLIM_PART_SHORT_TERM, 3);
    place_row(plan, rect, PLIM_PART_RANGE, 3);
}

/// The integrated loudness above as many rows as fit.
static void place_stacked_figures(const Plan* plan, PlimRect rect)
{
    const uint32_t columns = rect.width >= 340 ? 3 : 2;
    const double least_integrated_height = 76;
    const double row_height = 62;
    const uint32_t rows = (uint32_t)plim_clamp((rect.height - least_integrated_height) / row_height,
                                               0, 6.0 / columns);
    for (uint32_t row = rows; row-- > 0;) {
        const PlimPart first = (PlimPart)(PLIM_PART_SHORT_TERM + row * columns);
        const double height = first > PLIM_PART_TRUE_PEAK ? row_height - 12 : row_height + 4;
        place_row(plan, plim_rect_cut_bottom(&rect, height), first, columns);
    }
    plan->out->parts[PLIM_PART_INTEGRATED] = rect;
}

/// Takes the figures and the verdict off the top, or all of it if too little would be left.
static void place_figures(const Plan* plan, PlimRect* rect)
{
    const bool is_wide = rect->width >= 520;
    const double verdict_height = rect->width >= 600 ? 60 : (rect->width >= 340 ? 72 : 86);
    const double growth = plim_clamp(rect->width / 680, 1, plan->growth);
    double height = verdict_height + (is_wide ? 152 * growth : (rect->width >= 340 ? 216 : 270));
    if (rect->height - height < least_history_height) {
        height = rect->height;
    }
    PlimRect pane = take(plim_rect_cut_top, rect, height);
    plan->out->parts[PLIM_PART_VERDICT] = plim_rect_cut_bottom(&pane, verdict_height);
    if (is_wide) {
        place_wide_figures(plan, pane);
    } else {
        place_stacked_figures(plan, pane);
    }
}

static void place_history(const Plan* plan, PlimRect rect)
{
    PlimRect* const parts = plan->out->parts;
    parts[PLIM_PART_LEGEND] = plim_rect_cut_top(&rect, 28);
    if (rect.width >= 380) {
        plan->out->history_tools = plim_rect_cut_right(&parts[PLIM_PART_LEGEND], 140);
    }
    if (plim_view_shows_mix(plan->data)) {
        parts[PLIM_PART_HISTORY] = rect;
        return;
    }
    parts[PLIM_PART_LOUDNESS_BAR] =
        plim_rect_cut_right(&rect, round(PLIM_LOUDNESS_BAR_WIDTH * plan->growth));
    if (rect.width >= 340 && plan->data->choices.values[PLIM_CHOICE_HISTOGRAM]) {
        parts[PLIM_PART_HISTOGRAM] = plim_rect_cut_right(&rect, round(78 * plan->growth));
    }
    parts[PLIM_PART_HISTORY] = rect;
}

static void place_stereo(const Plan* plan, PlimRect pane)
{
    plan->out->parts[PLIM_PART_BALANCE] = plim_rect_cut_bottom(&pane, gauge_height + 4);
    plan->out->parts[PLIM_PART_CORRELATION] = plim_rect_cut_bottom(&pane, gauge_height);
    plan->out->parts[PLIM_PART_SCOPE] = pane;
}

/// The stereo image above the events, in a column.
static void place_side(const Plan* plan, PlimRect column)
{
    const double stereo_height = column.width + 2 * gauge_height + 4;
    if (plan->wants_events && column.height - stereo_height >= 90) {
        place_stereo(plan, take(plim_rect_cut_top, &column, stereo_height));
        plan->out->events = column;
    } else {
        place_stereo(plan, column);
    }
}

/// Without a side column, the same panes go below the history as far as there is room.
static void place_below(const Plan* plan, PlimRect* rect)
{
    if (rect->height >= 440 && rect->width >= 420) {
        PlimRect row = take(plim_rect_cut_bottom, rect, 230);
        if (plan->wants_stereo) {
            place_stereo(plan, plan->wants_events ? take(plim_rect_cut_left, &row, row.width * 0.4)
                                                  : row);
        }
        plan->out->events = plan->wants_events ? row : (PlimRect){0};
    } else if (plan->wants_stereo && rect->height >= least_history_height + 70) {
        place_row(plan, take(plim_rect_cut_bottom, rect, gauge_height + 2), PLIM_PART_CORRELATION,
                  rect->width >= 300 ? 2 : 1);
    }
}

static void place_loudness(const Plan* plan, PlimRect rect)
{
    const bool has_side = rect.width >= 724;
    const double side_width =
        fmin(230 * plim_clamp(rect.width / 920, 1, plan->growth), rect.width - 524);
    if (has_side && plan->wants_stereo) {
        place_side(plan, take(plim_rect_cut_right, &rect, side_width));
    }
    place_figures(plan, &rect);
    if (plim_rect_is_empty(rect)) {
        return;
    }
    if (has_side && !plan->wants_stereo && plan->wants_events) {
        plan->out->events = take(plim_rect_cut_right, &rect, side_width);
    } else if (!has_side && (plan->wants_stereo || plan->wants_events)) {
        place_below(plan, &rect);
    }
    place_history(plan, rect);
}

/// The figures, the comparison and the stereo image in a column, as far as there is room.
static void place_mix_side(const Plan* plan, PlimRect column)
{
    PlimRect* const parts = plan->out->parts;
    const double verdict_height = 86;
    const double row_height = 66;
    const double figures_height = round(88 * plan->growth) + row_height + verdict_height;
    const bool has_comparison =
        plim_mix_reference(plan->data) && column.height >= PLIM_COMPARISON_HEIGHT + 60;
    const double rest = column.height - (has_comparison ? PLIM_COMPARISON_HEIGHT + gutter : 0);
    if (plan->wants_stereo && rest - figures_height >= 130) {
        const PlimRect pane = take(plim_rect_cut_bottom, &column, rest - figures_height - gutter);
        if (pane.height >= 260) {
            place_stereo(plan, pane);
        } else {
            parts[PLIM_PART_SCOPE] = pane;
        }
    }
    if (has_comparison) {
        parts[PLIM_PART_COMPARISON] = take(plim_rect_cut_bottom, &column, PLIM_COMPARISON_HEIGHT);
    }
    if (column.height >= verdict_height + 70) {
        parts[PLIM_PART_VERDICT] = plim_rect_cut_bottom(&column, verdict_height);
    }
    const uint32_t rows =
        column.height >= 2 * row_height + 110 ? 2 : column.height >= row_height + 70;
    if (rows > 1) {
        place_row(plan, plim_rect_cut_bottom(&column, row_height), PLIM_PART_RANGE, 2);
    }
    if (rows > 0) {
        PlimRect row = plim_rect_cut_bottom(&column, row_height);
        parts[PLIM_PART_SHORT_TERM] = plim_rect_cut_left(&row, round(row.width / 2));
        parts[PLIM_PART_TRUE_PEAK] = row;
    }
    parts[PLIM_PART_INTEGRATED] = column;
}

/// The plots that share the frequency axis.
static void place_spectrum(const Plan* plan, PlimRect rect)
{
    PlimRect* const parts = plan->out->parts;
    const bool is_stereo = plan->data->layout->channel_count > 1;
    parts[PLIM_PART_SPECTRUM_KEY] = plim_rect_cut_top(&rect, 28);
    if (rect.width >= 320) {
        const double channels_width = is_stereo && rect.width >= 620 ? 114 : 0;
        plan->out->spectrum_tools = plim_rect_cut_right(&parts[PLIM_PART_SPECTRUM_KEY],
                                                        PLIM_SPECTRUM_TOOLS_WIDTH + channels_width);
    }
    parts[PLIM_PART_FREQUENCIES] = plim_rect_cut_bottom(&rect, 22);
    const double difference_height =
        plim_mix_reference(plan->data) ? round(24 + 54 * plan->growth) : 0;
    if (is_stereo && rect.height - difference_height >= 170) {
        parts[PLIM_PART_BAND_CORRELATION] = plim_rect_cut_bottom(&rect, round(48 * plan->growth));
    }
    if (rect.height - difference_height >= 100) {
        parts[PLIM_PART_DIFFERENCE] = plim_rect_cut_bottom(&rect, difference_height);
    }
    parts[PLIM_PART_SPECTRUM] = rect;
}

static void place_mix(const Plan* plan, PlimRect rect)
{
    if (rect.width >= 620) {
        const double width = plim_clamp(rect.width / 4, 210, 230 * plan->growth);
        place_mix_side(plan, take(plim_rect_cut_right, &rect, width));
    } else if (rect.height >= 280) {
        PlimRect row = take(plim_rect_cut_top, &rect, 56);
        plan->out->parts[PLIM_PART_TRUE_PEAK] = plim_rect_cut_right(&row, round(row.width / 2));
        plan->out->parts[PLIM_PART_INTEGRATED] = row;
    }
    if (rect.height >= 400) {
        place_history(plan, take(plim_rect_cut_bottom, &rect, 122 * plan->growth));
    }
    place_spectrum(plan, rect);
}

PlimArrangement plim_arrange(double width, double height, const PlimViewData* data)
{
    PlimArrangement arrangement = {0};
    const Plan plan = {
        &arrangement,
        data,
        plim_clamp(fmin(width / 1060, height / 570), 1, 2.5),
        data->layout->channel_count > 1 && data->choices.values[PLIM_CHOICE_STEREO],
        data->choices.values[PLIM_CHOICE_EVENTS],
    };
    PlimRect rect = {0, 0, width, height};
    plim_rect_cut_top(&rect, gutter);
    arrangement.parts[PLIM_PART_NOTICES] = take(plim_rect_cut_bottom, &rect, 24);
    if (data->has_side_chain && width >= 520) {
        arrangement.find = plim_rect_cut_left(&arrangement.parts[PLIM_PART_NOTICES], 152);
    }
    if (width >= 340) {
        arrangement.parts[PLIM_PART_DURATION] =
            plim_rect_cut_right(&arrangement.parts[PLIM_PART_NOTICES], 140);
    }

    double widths[BANK_COUNT];
    list_banks(data, widths);
    const double least_width = measure_banks(widths, 0.8);
    if (rect.width - least_width < 210) {
        if (rect.height >= 320) {
            arrangement.parts[PLIM_PART_INTEGRATED] = take(plim_rect_cut_bottom, &rect, 56);
        }
        place_banks(&plan, rect, widths);
    } else {
        const double most_width = measure_banks(widths, sqrt(plan.growth));
        place_banks(
            &plan,
            take(plim_rect_cut_left, &rect, plim_clamp(rect.width - 770, least_width, most_width)),
            widths);
        (plim_view_shows_mix(data) ? place_mix : place_loudness)(&plan, rect);
    }
    return arrangement;
}
