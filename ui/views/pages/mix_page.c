// The Mix page: the spectrum above the history, and the figures beside or above them.
#include "ui/views/mix/comparison.h"
#include "ui/views/mix/mix.h"
#include "ui/views/mix/overlay.h"
#include "ui/views/pages/pages.h"

/// Of a row of the spectrum's keys and buttons.
static const double head_height = 28;

/// Takes as much of the stereo image as fits in `spare_height` off the bottom of the column. The
/// comparison takes its room from the balance meter and the goniometer, and then from the figures,
/// but never from the correlation meter.
static void place_side_stereo(const PlimPlan* plan, PlimRect* column, double spare_height,
                              double comparison_height)
{
    const double correlation_height = PLIM_GAUGE_HEIGHT + 4;
    const double least_scope_height = 100;
    const double height = spare_height - comparison_height;
    if (height >= 260) {
        plim_place_stereo(plan, plim_pane_cut(plim_rect_cut_bottom, column, height));
    } else if (spare_height >= correlation_height) {
        PlimRect pane = plim_pane_cut(
            plim_rect_cut_bottom, column,
            height >= correlation_height + least_scope_height ? height : correlation_height);
        plan->out->parts[PLIM_PART_CORRELATION] = plim_rect_cut_bottom(&pane, correlation_height);
        plan->out->parts[PLIM_PART_SCOPE] = pane;
    }
}

/// The figures, the comparison and the stereo image in a column, as far as there is room.
static void place_mix_side(const PlimPlan* plan, PlimRect column)
{
    PlimRect* const parts = plan->out->parts;
    const double verdict_height = 86;
    const double row_height = 66;
    const double figures_height = round(88 * plan->growth) + row_height + verdict_height;
    const bool has_comparison =
        plim_mix_reference(plan->data) && column.height >= PLIM_COMPARISON_HEIGHT + 60;
    if (plan->wants_stereo) {
        place_side_stereo(plan, &column, column.height - figures_height - PLIM_GUTTER,
                          has_comparison ? PLIM_COMPARISON_HEIGHT + PLIM_GUTTER : 0);
    }
    if (has_comparison) {
        parts[PLIM_PART_COMPARISON] =
            plim_pane_cut(plim_rect_cut_bottom, &column, PLIM_COMPARISON_HEIGHT);
    }
    if (column.height >= verdict_height + 70) {
        parts[PLIM_PART_VERDICT] = plim_rect_cut_bottom(&column, verdict_height);
    }
    const uint32_t rows =
        column.height >= 2 * row_height + 110 ? 2 : column.height >= row_height + 70;
    if (rows > 1) {
        plim_place_row(plan, plim_rect_cut_bottom(&column, row_height), PLIM_PART_RANGE, 2);
    }
    if (rows > 0) {
        PlimRect row = plim_rect_cut_bottom(&column, row_height);
        parts[PLIM_PART_SHORT_TERM] = plim_rect_cut_left(&row, round(row.width / 2));
        parts[PLIM_PART_TRUE_PEAK] = row;
    }
    parts[PLIM_PART_INTEGRATED] = column;
}

/// The spectrum's keys and buttons: side by side, or in two rows where that keeps them all.
static void place_spectrum_head(const PlimPlan* plan, PlimRect* rect, bool is_stereo)
{
    const double least_key_width = 100;
    const double full_key_width = plim_mix_reference(plan->data) ? 290 : 236;
    const double full_width =
        PLIM_SPECTRUM_TOOLS_WIDTH + (is_stereo ? PLIM_CHANNEL_TOOLS_WIDTH : 0);
    PlimRect* const key =
        &plan->out->parts[plim_mix_shows_spectrogram(plan->data) ? PLIM_PART_COLOUR_SCALE
                                                                 : PLIM_PART_SPECTRUM_KEY];
    *key = plim_rect_cut_top(rect, head_height);
    if (rect->width < full_width + full_key_width && rect->width >= PLIM_SPECTRUM_TOOLS_WIDTH &&
        rect->height >= 250) {
        plan->out->spectrum_tools = *key;
        *key = plim_rect_cut_top(rect, head_height - 8);
    } else if (rect->width >= full_width + least_key_width) {
        const bool has_label =
            rect->width >= full_width + PLIM_SPECTROGRAM_LABEL_WIDTH + full_key_width;
        plan->out->spectrum_tools =
            plim_rect_cut_right(key, full_width + (has_label ? PLIM_SPECTROGRAM_LABEL_WIDTH : 0));
    } else if (rect->width >= PLIM_SPECTRUM_TOOLS_WIDTH + least_key_width) {
        plan->out->spectrum_tools = plim_rect_cut_right(key, PLIM_SPECTRUM_TOOLS_WIDTH);
    }
}

/// The plots that share the frequency axis. The spectrum is the last to give way.
static void place_spectrum(const PlimPlan* plan, PlimRect rect)
{
    PlimRect* const parts = plan->out->parts;
    const bool is_stereo = plan->data->layout->channel_count > 1;
    const double axis_height = 22;
    if (rect.height >= head_height + PLIM_LEAST_SPECTRUM_HEIGHT + axis_height) {
        place_spectrum_head(plan, &rect, is_stereo);
    }
    if (rect.height >= PLIM_LEAST_SPECTRUM_HEIGHT + axis_height) {
        parts[PLIM_PART_FREQUENCIES] = plim_rect_cut_bottom(&rect, axis_height);
    }
    const double difference_height =
        plim_mix_reference(plan->data) ? round(24 + 54 * plan->growth) : 0;
    if (is_stereo && rect.height - difference_height >= 170) {
        parts[PLIM_PART_BAND_CORRELATION] = plim_rect_cut_bottom(&rect, round(48 * plan->growth));
    }
    if (rect.height - difference_height >= 100) {
        parts[PLIM_PART_DIFFERENCE] = plim_rect_cut_bottom(&rect, difference_height);
    }
    parts[plim_mix_shows_spectrogram(plan->data) ? PLIM_PART_SPECTROGRAM : PLIM_PART_SPECTRUM] =
        rect;
}

void plim_place_mix_page(const PlimPlan* plan, PlimRect rect)
{
    if (rect.width >= 620) {
        const double width = plim_clamp(rect.width / 4, 210, 230 * plan->growth);
        place_mix_side(plan, plim_pane_cut(plim_rect_cut_right, &rect, width));
    } else {
        PlimRect row = plim_pane_cut(plim_rect_cut_top, &rect, PLIM_FIGURE_HEIGHT);
        plan->out->parts[PLIM_PART_TRUE_PEAK] = plim_rect_cut_right(&row, round(row.width / 2));
        plan->out->parts[PLIM_PART_INTEGRATED] = row;
    }
    if (rect.height >= 400) {
        plim_place_history(plan, plim_pane_cut(plim_rect_cut_bottom, &rect, 122 * plan->growth));
    }
    place_spectrum(plan, rect);
}
