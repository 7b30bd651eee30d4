#include "ui/views/history/history.h"

#include "dsp/base/verdict.h"
#include "ui/views/common/annotation.h"
#include "ui/views/common/loudness.h"
#include "ui/views/history/curves.h"

static const double scale_width = 38;

typedef struct {
    PlimScene* scene;
    PlimRect plot;
    const PlimViewData* data;
    const PlimTimeAxis* axis;
} Graph;

PlimRect plim_history_plot(PlimRect rect)
{
    PlimRect plot = plim_loudness_field(rect);
    plim_rect_cut_left(&plot, scale_width);
    plim_rect_cut_right(&plot, 6);
    return plot;
}

static double slot_x(const Graph* graph, double slot)
{
    return graph->plot.x + plim_time_axis_x_px(graph->axis, slot) / graph->scene->look.scale;
}

static PlimSpan slots_in_view(const Graph* graph)
{
    const double width_px = graph->plot.width * graph->scene->look.scale;
    return (PlimSpan){(int64_t)ceil(plim_time_axis_slot(graph->axis, 0)),
                      (int64_t)ceil(plim_time_axis_slot(graph->axis, width_px))};
}

static bool is_in_view(const Graph* graph, double x)
{
    return x >= graph->plot.x && x < plim_rect_right(graph->plot);
}

int64_t plim_history_time_step(double slots_per_px)
{
    static const int64_t steps_s[] = {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600};
    const double least_s = 72 * slots_per_px / PLIM_SLOTS_PER_S;
    for (size_t i = 0; i < G_N_ELEMENTS(steps_s); ++i) {
        if ((double)steps_s[i] >= least_s) {
            return steps_s[i] * PLIM_SLOTS_PER_S;
        }
    }
    return (int64_t)ceil(least_s / 3600) * 3600 * PLIM_SLOTS_PER_S;
}

static void draw_time_axis(const Graph* graph)
{
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_CENTRE);
    const PlimSpan view = slots_in_view(graph);
    const int64_t step =
        plim_history_time_step(graph->scene->look.scale * graph->axis->slots_per_column);
    for (int64_t slot = view.first / step * step; slot < view.end; slot += step) {
        const double x = slot_x(graph, (double)slot);
        if (!is_in_view(graph, x)) {
            continue;
        }
        const PlimText label = plim_format_time((double)slot / PLIM_SLOTS_PER_S, false);
        PlimRect place = plim_loudness_footer(graph->plot);
        place.width = plim_scene_measure(graph->scene, style, label.text);
        place.x = x - place.width / 2;
        plim_scene_down(graph->scene, graph->plot, x, 1, PLIM_COLOUR_LINE, 0.45);
        if (plim_rect_right(place) <= plim_rect_right(graph->plot) &&
            place.x >= graph->plot.x - scale_width) {
            plim_scene_text(graph->scene, place, style, label.text);
        }
    }
}

/// A thin bar under the plot that shows which part of the whole is in view.
static void draw_overview(const Graph* graph)
{
    const PlimSpan view = slots_in_view(graph);
    const PlimSpan all = plim_store_span(graph->data->history.store);
    if (plim_span_is_empty(all) || (view.first <= all.first && view.end >= all.end)) {
        return;
    }
    const int64_t first = MIN(all.first, view.first);
    const double per_slot = graph->plot.width / (double)(MAX(all.end, view.end) - first);
    PlimRect thumb = {
        graph->plot.x + (double)(view.first - first) * per_slot, plim_rect_bottom(graph->plot) + 2,
        fmin(fmax((double)(view.end - view.first) * per_slot, 8), graph->plot.width), 2};
    thumb.x = fmin(thumb.x, plim_rect_right(graph->plot) - thumb.width);
    plim_scene_fill(graph->scene, thumb, PLIM_COLOUR_FAINT, 0.6);
}

static void draw_reduction_scale(const Graph* graph)
{
    const double height = graph->plot.height * PLIM_CURVES_REDUCTION_SHARE;
    const int step_db = height >= 60 ? 6 : 18;
    // Labels that the trace never reaches would only hide the loudness.
    const float deepest_db =
        fminf(graph->data->figures->programme_gain_reduction_db + (float)step_db - 1, 18);
    for (int db = step_db; (float)db <= deepest_db && height >= 24; db += step_db) {
        const PlimRect label = {graph->plot.x + 3, graph->plot.y + height * db / 18 - 6,
                                fmin(38, graph->plot.width), 12};
        plim_scene_plate(graph->scene, label, PLIM_COLOUR_WELL, 0.8);
        plim_scene_text(graph->scene, label,
                        plim_text_plain(9, PLIM_COLOUR_ORANGE, PLIM_ALIGN_CENTRE),
                        plim_format("−%d dB", db).text);
    }
}

static void draw_selection(const Graph* graph)
{
    const PlimSpan span = graph->data->history.selection;
    if (plim_span_is_empty(span)) {
        return;
    }
    const PlimRect plot = graph->plot;
    const double edges[] = {slot_x(graph, (double)span.first), slot_x(graph, (double)span.end)};
    const double left = plim_clamp(edges[0], plot.x, plim_rect_right(plot));
    const double right = plim_clamp(edges[1], plot.x, plim_rect_right(plot));
    plim_scene_fill(graph->scene, (PlimRect){left, plot.y, right - left, plot.height},
                    PLIM_COLOUR_TEXT, 0.1);
    for (size_t i = 0; i < G_N_ELEMENTS(edges); ++i) {
        plim_scene_down(graph->scene, plot, edges[i], is_in_view(graph, edges[i]) ? 1 : 0,
                        PLIM_COLOUR_ACCENT, 0.9);
    }
    // A foot that reaches past the edges tells even the shortest span from the playhead.
    const bool shows = right > left || is_in_view(graph, edges[0]);
    plim_scene_fill(
        graph->scene,
        (PlimRect){left - 3, plim_rect_bottom(plot) - 4, right - left + 6, shows ? 4 : 0},
        PLIM_COLOUR_ACCENT, 1);
}

static void draw_playhead(const Graph* graph)
{
    const uint32_t needed = PLIM_STATUS_TIMELINE | PLIM_STATUS_HAS_POSITION;
    const PlimReadings* const figures = graph->data->figures;
    const double x = slot_x(graph, figures->position_s * PLIM_SLOTS_PER_S);
    if ((figures->status & needed) == needed && is_in_view(graph, x)) {
        plim_scene_down(graph->scene, graph->plot, x, 1, PLIM_COLOUR_TEXT, 1);
        plim_scene_down(graph->scene, (PlimRect){x, graph->plot.y - 5, 0, 5}, x, 5,
                        PLIM_COLOUR_TEXT, 1);
    }
}

static PlimText with_unit(const PlimViewData* data, float lufs)
{
    return plim_format("%s %s", plim_loudness_format(data, lufs).text, plim_loudness_unit(data));
}

static PlimReadout make_readout(const PlimViewData* data)
{
    const PlimHistoryData* const history = &data->history;
    const PlimTracePoint point =
        plim_curves_read_run(history->store, plim_curves_find_run(&history->axis, history->cursor));
    PlimReadout readout = {.title = plim_format_slot(history->cursor)};
    if (!point.measured) {
        plim_readout_add(&readout, "Not measured", (PlimText){""}, PLIM_COLOUR_TEXT);
        return readout;
    }
    const bool is_over =
        plim_verdict_breaks_ceiling(point.true_peak_dbtp, data->settings.limits.ceiling_dbtp);
    const bool is_too_loud =
        plim_verdict_breaks_short_term(point.short_term_lufs, &data->settings.limits);
    plim_readout_add(&readout, "Short-term", with_unit(data, point.short_term_lufs),
                     is_too_loud ? PLIM_COLOUR_RED : PLIM_COLOUR_ACCENT);
    plim_readout_add(&readout, "Momentary", with_unit(data, point.momentary_lufs),
                     PLIM_COLOUR_TEXT);
    plim_readout_add(&readout, "True peak",
                     plim_format("%s dBTP", plim_format_level(point.true_peak_dbtp).text),
                     is_over ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT);
    if (plim_store_kind(history->store) == PLIM_STORE_RUNNING) {
        plim_readout_add(&readout, "Integrated", with_unit(data, point.integrated_lufs),
                         PLIM_COLOUR_TEXT);
    }
    if (plim_view_shows_side_chain(data) && data->side_chain_state != PLIM_SIDE_CHAIN_LATE) {
        plim_readout_add(&readout, "Gain",
                         plim_format("%s dB", plim_format_signed(-point.gain_reduction_db, 1).text),
                         PLIM_COLOUR_ORANGE);
    }
    return readout;
}

static void draw_readout(const Graph* graph)
{
    const int64_t cursor = graph->data->history.cursor;
    const double x = slot_x(graph, (double)cursor + 0.5);
    if (!graph->data->history.has_cursor || !is_in_view(graph, x)) {
        return;
    }
    plim_scene_down(graph->scene, graph->plot, x, 1, PLIM_COLOUR_MUTED, 0.8);
    const PlimReadout readout = make_readout(graph->data);
    plim_readout_draw(graph->scene, graph->plot, x, &readout);
}

/// Veils the time that has no spectrum.
static void draw_gaps(const Graph* graph)
{
    const PlimGaps* const gaps = &graph->data->history.gaps;
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_MUTED, PLIM_ALIGN_CENTRE);
    const char* const label = "No spectrum";
    const double label_width = plim_scene_measure(graph->scene, style, label) + 12;
    const PlimRect plot = graph->plot;
    for (const PlimSpan* gap = gaps->spans; gap < gaps->spans + gaps->count; ++gap) {
        const double left = fmax(slot_x(graph, (double)gap->first), plot.x);
        const double right = fmin(slot_x(graph, (double)gap->end), plim_rect_right(plot));
        if (right > left) {
            const PlimRect veil = {left, plot.y, right - left, plot.height};
            plim_scene_fill(graph->scene, veil, PLIM_COLOUR_WELL, 0.65);
            // On a plate, since the curves run behind it.
            const PlimRect plate = plim_rect_inset(veil, (veil.width - label_width) / 2,
                                                   fmax(veil.height - 16, 0) / 2);
            if (veil.width >= label_width) {
                plim_scene_plate(graph->scene, plate, PLIM_COLOUR_RAISED, 1);
                plim_scene_text(graph->scene, plate, style, label);
            }
        }
    }
}

void plim_history_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const Graph graph = {scene, plim_history_plot(rect), data, &data->history.axis};
    if (plim_rect_is_empty(graph.plot)) {
        return;
    }
    const PlimScale scale = plim_loudness_scale(data);
    plim_loudness_draw_grid(scene, graph.plot, &scale, data);
    plim_scale_draw_labels(
        &scale, scene, (PlimRect){rect.x + 1, graph.plot.y, scale_width - 6, graph.plot.height});
    draw_time_axis(&graph);
    plim_scene_picture(scene, graph.plot, data->history.curves);
    if (data->has_side_chain) {
        draw_reduction_scale(&graph);
    }
    if (plim_view_shows_mix(data)) {
        draw_gaps(&graph);
    }
    draw_overview(&graph);
    draw_selection(&graph);
    draw_playhead(&graph);
    draw_readout(&graph);
}

PlimSpoken plim_history_speak(const PlimViewData* data)
{
    if (!data->history.has_cursor) {
        const PlimSpan span = plim_store_span(data->history.store);
        return (PlimSpoken){(double)span.end / PLIM_SLOTS_PER_S,
                            plim_format("From %s to %s", plim_format_slot(span.first).text,
                                        plim_format_slot(span.end).text)};
    }
    const PlimReadout readout = make_readout(data);
    return (PlimSpoken){(double)data->history.cursor / PLIM_SLOTS_PER_S,
                        plim_readout_speak(&readout)};
}
