#include "ui/report/report_page.h"

#include "dsp/base/verdict.h"
#include "ui/views/common/loudness.h"
#include "ui/views/history/history.h"
#include "ui/views/programme/advice.h"
#include "ui/views/programme/event_text.h"
#include "ui/views/programme/figures.h"

#include <inttypes.h>

#define CHANNELS_TO_A_TABLE 12U
#define EVENT_COLUMNS 3U

static const double row_height = 17;

/// Views indent their text by this much, so they are given that much more room.
static const double view_indent = 10;

static PlimRect outdent(PlimRect rect)
{
    return plim_rect_inset(rect, -view_indent, 0);
}

static void draw_title(PlimScene* scene, PlimRect* page, const PlimReport* report)
{
    PlimRect line = plim_rect_cut_top(page, 20);
    plim_scene_icon(scene, plim_rect_cut_left(&line, 20), 20, PLIM_ICON_MARK, PLIM_COLOUR_ACCENT);
    plim_rect_cut_left(&line, 7);
    plim_scene_text(scene, line, plim_text_strong(12, PLIM_COLOUR_ACCENT, PLIM_ALIGN_LEFT),
                    "Loudness report");
    plim_rect_cut_top(page, 10);
    const PlimTextStyle style = {22, PANGO_WEIGHT_SEMIBOLD, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT};
    const PlimRect room = {page->x, page->y, page->width, 60};
    plim_rect_cut_top(page, plim_scene_paragraph(scene, room, style, report->title) + 2);
    if (report->subtitle) {
        const PlimTextStyle small = plim_text_plain(12, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
        const PlimRect lines = {page->x, page->y + 2, page->width, 62};
        plim_rect_cut_top(page, plim_scene_paragraph(scene, lines, small, report->subtitle) + 4);
    }
    plim_rect_cut_top(page, 12);
}

static void draw_section(PlimScene* scene, PlimRect* page, const char* title, const char* remark)
{
    plim_rect_cut_top(page, 8);
    plim_scene_across(scene, *page, page->y, 1, PLIM_COLOUR_LINE, 1);
    PlimRect line = plim_rect_cut_top(page, 30);
    plim_scene_word(scene, &line, plim_text_caption(), title, 8);
    plim_scene_text(scene, line, plim_text_plain(11, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT), remark);
}

static PlimFigure loudest(const PlimViewData* data, PlimFigureId id, const char* caption,
                          float lufs)
{
    PlimFigure figure = plim_figure_make(id, data);
    figure.caption = caption;
    figure.number = plim_format_level(lufs);
    figure.note = (PlimText){""};
    return figure;
}

static void draw_figures(PlimScene* scene, PlimRect* page, const PlimReport* report,
                         const PlimViewData* data)
{
    const PlimReadings* const readings = report->readings;
    PlimFigure integrated = plim_figure_make(PLIM_FIGURE_INTEGRATED, data);
    PlimFigure others[] = {
        plim_figure_make(PLIM_FIGURE_TRUE_PEAK, data),
        loudest(data, PLIM_FIGURE_SHORT_TERM, "Max short-term", readings->max_short_term_lufs),
        loudest(data, PLIM_FIGURE_MOMENTARY, "Max momentary", readings->max_momentary_lufs),
        plim_figure_make(PLIM_FIGURE_RANGE, data),
        plim_figure_make(PLIM_FIGURE_PLR, data),
        plim_figure_make(PLIM_FIGURE_DURATION, data),
    };
    integrated.note = (PlimText){""};
    others[0].note = (PlimText){""};
    if (!report->judge_ceiling) {
        others[0].colour = PLIM_COLOUR_TEXT;
    }
    plim_scene_across(scene, *page, page->y, 1, PLIM_COLOUR_LINE, 1);
    plim_rect_cut_top(page, 8);
    PlimRect block = plim_rect_cut_top(page, 112);
    PlimRect first = plim_rect_cut_left(&block, 270);
    integrated.pattern = "";
    plim_figure_draw(scene,
                     (PlimRect){first.x - view_indent, first.y - 4, first.width, first.height},
                     &integrated);
    block.height /= 2;
    for (uint32_t i = 0; i < G_N_ELEMENTS(others); ++i) {
        PlimRect cell = plim_rect_column(block, i % 3, 3);
        cell.y += i < 3 ? 0 : cell.height;
        cell.height -= 6;
        others[i].pattern = "";
        plim_figure_draw(scene, cell, &others[i]);
    }
}

static PlimText describe_limits(const PlimSpec* spec)
{
    const PlimLimits* const limits = &spec->limits;
    const bool has_target = spec->judges[PLIM_LIMIT_LOUDNESS];
    const bool has_ceiling = spec->judges[PLIM_LIMIT_TRUE_PEAK];
    const bool has_name = spec->label && !spec->is_changed;
    const PlimText target =
        plim_format("%s LUFS ±%s LU", plim_format_number(limits->target_lufs, 1).text,
                    plim_format_number(limits->tolerance_lu, 1).text);
    const PlimText ceiling =
        plim_format("ceiling %s dBTP", plim_format_number(limits->ceiling_dbtp, 1).text);
    return plim_format("%s%s%s%s%s", has_name ? spec->label : "", has_name ? ": " : "",
                       has_target ? target.text : "", has_target && has_ceiling ? ", " : "",
                       has_ceiling ? ceiling.text : "");
}

static void draw_shortfall(PlimScene* scene, PlimRect* page, const PlimReport* report)
{
    PlimRect plate = plim_rect_cut_top(page, 66);
    plim_rect_cut_top(page, 10);
    plim_scene_plate(scene, plate, PLIM_COLOUR_RED, 0.11);
    plim_scene_icon(scene, plim_rect_cut_left(&plate, 56), 28, PLIM_ICON_WARNING, PLIM_COLOUR_RED);
    plim_rect_cut_top(&plate, 8);
    plim_scene_text(scene, plim_rect_cut_top(&plate, 30),
                    (PlimTextStyle){22, PANGO_WEIGHT_SEMIBOLD, PLIM_COLOUR_RED, PLIM_ALIGN_LEFT},
                    report->spec_count ? "FAIL: measured only in part" : "Measured only in part");
    plim_scene_text(
        scene, plim_rect_cut_top(&plate, 20),
        plim_text_plain(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT),
        plim_format("The figures are not of the whole programme, as %s.", report->shortfall).text);
}

static void draw_verdict(PlimScene* scene, PlimRect* page, const PlimReport* report)
{
    for (const PlimSpec* spec = report->specs; spec < report->specs + report->spec_count; ++spec) {
        draw_section(scene, page, "Verdict", describe_limits(spec).text);
        if (!report->shortfall) {
            const PlimAdvice advice =
                plim_advice_make(&spec->limits, report->readings, spec->judges[PLIM_LIMIT_LOUDNESS],
                                 spec->judges[PLIM_LIMIT_TRUE_PEAK]);
            plim_advice_draw(scene, plim_rect_cut_top(page, 50), &advice);
            plim_rect_cut_top(page, 6);
        }
    }
    if (report->readings->bad_samples > 0) {
        plim_scene_text(scene, plim_rect_cut_top(page, 20),
                        plim_text_strong(12, PLIM_COLOUR_RED, PLIM_ALIGN_LEFT),
                        plim_format("Bad samples, which were metered as silence: %" PRIu64,
                                    report->readings->bad_samples)
                            .text);
    }
}

static void draw_history(PlimScene* scene, PlimRect* page, PlimViewData* data, PlimCurves* curves)
{
    plim_rect_cut_top(page, 8);
    plim_scene_across(scene, *page, page->y, 1, PLIM_COLOUR_LINE, 1);
    const PlimRect legend = outdent(plim_rect_cut_top(page, 28));
    PlimRect graph = plim_rect_cut_top(page, 280);
    const PlimRect histogram = plim_rect_cut_right(&graph, 100);
    graph.x -= view_indent;
    graph.width += view_indent;

    const PlimSpan span = plim_store_span(data->history.store);
    const double columns = plim_look_snap(&scene->look, plim_history_plot(graph)).width - 1;
    PlimTimeAxis* const axis = &data->history.axis;
    axis->slots_per_column = (double)MAX(span.end - span.first, PLIM_SLOTS_PER_S) / columns;
    axis->first_column = (int64_t)floor((double)span.first / axis->slots_per_column);
    *curves = plim_curves_describe(data);
    data->history.curves = plim_curves_picture(curves);
    plim_legend_draw(scene, legend, data);
    plim_history_draw(scene, graph, data);
    plim_histogram_draw(scene, histogram, data);
}

static void draw_cell(PlimScene* scene, PlimRect* column, const char* text, PlimColour colour)
{
    plim_scene_text(scene, plim_rect_cut_top(column, row_height),
                    plim_text_plain(11, colour, PLIM_ALIGN_RIGHT), text);
}

static void draw_channel(PlimScene* scene, PlimRect column, const PlimReport* report,
                         uint32_t channel)
{
    const PlimChannelReadings* const readings = &report->readings->channels[channel];
    const bool is_over =
        report->judge_ceiling && plim_verdict_breaks_ceiling(readings->programme.true_peak_dbtp,
                                                             report->limits->ceiling_dbtp);
    draw_cell(scene, &column, plim_speaker_label(report->layout->speakers[channel]),
              PLIM_COLOUR_MUTED);
    draw_cell(scene, &column, plim_format_level(readings->programme.peak_dbfs).text,
              PLIM_COLOUR_TEXT);
    draw_cell(scene, &column, plim_format_level(readings->programme.true_peak_dbtp).text,
              is_over ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT);
    draw_cell(scene, &column, plim_format("%" PRIu64, readings->programme.overs).text,
              readings->programme.overs > 0 ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT);
}

static void draw_channels(PlimScene* scene, PlimRect* page, const PlimReport* report)
{
    static const char* const names[] = {"", "Sample peak, dBFS", "True peak, dBTP", "Overs"};
    const uint32_t count = report->layout->channel_count;
    const PlimText reduction =
        plim_format("Highest gain reduction %s dB",
                    plim_format_number(report->readings->max_gain_reduction_db, 1).text);
    draw_section(scene, page, "Channels", report->has_reference ? reduction.text : "");
    for (uint32_t first = 0; first < count; first += CHANNELS_TO_A_TABLE) {
        PlimRect table = plim_rect_cut_top(page, 4 * row_height + 4);
        PlimRect headings = plim_rect_cut_left(&table, 120);
        for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
            plim_scene_text(scene, plim_rect_cut_top(&headings, row_height),
                            plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT), names[i]);
        }
        for (uint32_t i = 0; i < CHANNELS_TO_A_TABLE && first + i < count; ++i) {
            draw_channel(scene, plim_rect_column(table, i, CLAMP(count, 8, CHANNELS_TO_A_TABLE)),
                         report, first + i);
        }
    }
}

static void draw_event(PlimScene* scene, PlimRect line, const PlimEventText* text)
{
    const PlimTextStyle style = plim_text_plain(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    plim_rect_cut_right(&line, 16);
    plim_scene_down(scene, line, line.x, 1, PLIM_COLOUR_LINE, 1);
    plim_rect_cut_left(&line, 8);
    plim_scene_text(scene, plim_rect_cut_left(&line, 64), style, text->time.text);
    plim_scene_text(scene, plim_rect_cut_left(&line, 48),
                    plim_text_plain(11, text->colour, PLIM_ALIGN_LEFT), text->kind);
    plim_scene_text(scene, plim_rect_cut_left(&line, 26), style, text->channel.text);
    plim_scene_text(scene, line, plim_text_plain(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_RIGHT),
                    text->size.text);
}

static void draw_events(PlimScene* scene, PlimRect* page, const PlimReport* report)
{
    const PlimEventList* const list = report->events;
    const uint32_t room = (uint32_t)fmax((page->height - 38) / row_height, 1);
    const uint32_t shown = MIN(list->count, room * EVENT_COLUMNS);
    const uint32_t rows = MAX((shown + EVENT_COLUMNS - 1) / EVENT_COLUMNS, MIN(room, 6));
    draw_section(scene, page, "Events",
                 plim_format("%s, with the ceiling at %s dBTP",
                             plim_events_describe_count(list, shown).text,
                             plim_format_number(list->ceiling_dbtp, 1).text)
                     .text);
    for (uint32_t i = 0; i < shown; ++i) {
        const PlimEventText text = plim_event_describe(&list->events[i], report->layout);
        PlimRect line = plim_rect_column(*page, i / rows, EVENT_COLUMNS);
        line.y += (i % rows) * row_height;
        line.height = row_height;
        draw_event(scene, line, &text);
    }
}

void plim_report_draw(PlimScene* scene, const PlimReport* given, PlimCurves* curves)
{
    const PlimSpec own = {.label = given->limits_name,
                          .judges = {given->judge_loudness, given->judge_ceiling},
                          .limits = *given->limits};
    PlimReport whole = *given;
    const PlimReport* const report = &whole;
    if (given->spec_count == 0) {
        whole.specs = &own;
        whole.spec_count = given->judge_loudness || given->judge_ceiling;
    }
    whole.judge_loudness = whole.specs[0].judges[PLIM_LIMIT_LOUDNESS];
    whole.judge_ceiling = whole.specs[0].judges[PLIM_LIMIT_TRUE_PEAK];
    if (!given->shortfall && given->readings->bad_samples > 0) {
        whole.shortfall = "it has bad samples";
    }
    // A report has no playhead, and nothing in it is on its way.
    PlimReadings readings = *report->readings;
    readings.status = 0;
    PlimViewData data = {
        .layout = report->layout,
        .has_reference = report->has_reference,
        .hides_target = !report->judge_loudness,
        .readings = &readings,
        .figures = &readings,
        .histogram = report->histogram,
        .settings.limits = *report->limits,
        .history.store = report->store,
    };
    PlimRect page = {0, 0, PLIM_REPORT_WIDTH, PLIM_REPORT_HEIGHT};
    plim_scene_fill(scene, plim_rect_inset(page, -1, -1), PLIM_COLOUR_PANE, 1);
    page = plim_rect_inset(page, 56, 48);
    plim_scene_text(scene, plim_rect_cut_bottom(&page, 20),
                    plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT),
                    "Measured by Plimsoll " PLIM_VERSION
                    ", following ITU-R BS.1770 and EBU Tech 3341 and 3342.");
    draw_title(scene, &page, report);
    if (report->shortfall) {
        draw_shortfall(scene, &page, report);
    }
    draw_figures(scene, &page, report, &data);
    draw_verdict(scene, &page, report);
    draw_history(scene, &page, &data, curves);
    draw_channels(scene, &page, report);
    draw_events(scene, &page, report);
}
