#include "ui/report/report_page.h"

#include "ui/report/spectrum_section.h"
#include "ui/report/table_sections.h"
#include "ui/report/verdict_section.h"
#include "ui/views/common/loudness.h"
#include "ui/views/history/history.h"
#include "ui/views/programme/figures.h"

/// Views indent their text by this much, so they are given that much more room.
static const double view_indent = 10;

static PlimRect outdent(PlimRect rect)
{
    return plim_rect_inset(rect, -view_indent, 0);
}

static void draw_paragraph(PlimSheet* sheet, PlimTextStyle style, double most_height,
                           const char* text)
{
    plim_sheet_need(sheet, most_height);
    const PlimRect room = {sheet->room.x, sheet->room.y, sheet->room.width, most_height};
    plim_sheet_take(sheet, plim_scene_paragraph(sheet->scene, room, style, text) + 3);
}

static void draw_title(PlimSheet* sheet, const PlimReport* report)
{
    PlimScene* const scene = sheet->scene;
    PlimRect line = plim_sheet_take(sheet, 20);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char* date = g_date_time_format(now, "%Y-%m-%d %H:%M UTC%:z");
    plim_scene_icon(scene, plim_rect_cut_left(&line, 20), 20, PLIM_ICON_MARK, PLIM_COLOUR_ACCENT);
    plim_rect_cut_left(&line, 7);
    plim_scene_text(scene, line, plim_text_strong(12, PLIM_COLOUR_ACCENT, PLIM_ALIGN_LEFT),
                    "Loudness report");
    plim_scene_text(scene, line, plim_sheet_cell(PLIM_COLOUR_MUTED, PLIM_ALIGN_RIGHT), date);
    plim_sheet_take(sheet, 8);
    draw_paragraph(sheet,
                   (PlimTextStyle){22, PANGO_WEIGHT_SEMIBOLD, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT},
                   60, report->title);
    if (report->subtitle) {
        draw_paragraph(sheet, plim_text_plain(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT), 32,
                       report->subtitle);
    }
    for (const char* const* note = report->notes; note && *note; ++note) {
        draw_paragraph(sheet, plim_text_plain(10, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT), 64, *note);
    }
    plim_sheet_take(sheet, 6);
}

static PlimFigure loudest(const PlimViewData* data, PlimFigureId id, const char* caption,
                          float lufs)
{
    PlimFigure figure = plim_figure_make(id, data);
    figure.caption = caption;
    figure.number = plim_format_level(lufs);
    figure.note = (PlimText){""};
    figure.colour = PLIM_COLOUR_TEXT;
    return figure;
}

static void draw_figures(PlimSheet* sheet, const PlimReport* report, const PlimViewData* data)
{
    PlimScene* const scene = sheet->scene;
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
    if (isinf(plim_specs_lowest_ceiling(report->specs, report->spec_count))) {
        others[0].colour = PLIM_COLOUR_TEXT;
    }
    for (uint32_t i = 0; i < report->spec_count; ++i) {
        if (plim_verdict_breaks_short_term(readings->max_short_term_lufs,
                                           &report->specs[i].limits)) {
            others[1].colour = PLIM_COLOUR_RED;
        }
    }
    PlimRect block = plim_sheet_take(sheet, 114);
    plim_rect_cut_top(&block, 4);
    plim_scene_across(scene, block, block.y, 1, PLIM_COLOUR_LINE, 1);
    plim_rect_cut_top(&block, 6);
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

static void draw_pair(PlimScene* scene, PlimRect* line, const char* name, PlimText value)
{
    plim_scene_word(scene, line, plim_text_caption(), name, 6);
    plim_scene_word(scene, line, plim_text_strong(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT),
                    value.text, 16);
}

static PlimText format_dbfs(float level_dbfs)
{
    return isnan(level_dbfs)            ? (PlimText){PLIM_NO_READING}
           : level_dbfs > PLIM_FLOOR_DB ? plim_format("%s dBFS", plim_format_level(level_dbfs).text)
                                        : (PlimText){"under −120 dBFS"};
}

static void draw_stats(PlimSheet* sheet, const PlimStatsFigures* stats)
{
    PlimRect line = plim_sheet_take(sheet, 20);
    draw_pair(sheet->scene, &line, "DR",
              isnan(stats->dr_db) ? (PlimText){PLIM_NO_READING}
                                  : plim_format_number(stats->dr_db, 0));
    draw_pair(sheet->scene, &line, "RMS", format_dbfs(stats->rms_dbfs));
    draw_pair(sheet->scene, &line, "Noise floor", format_dbfs(stats->noise_floor_dbfs));
    draw_pair(sheet->scene, &line, "Pauses",
              stats->room_tone == PLIM_ROOM_TONE_MISSING ? (PlimText){"silent"}
                                                         : format_dbfs(stats->pause_noise_dbfs));
    draw_pair(sheet->scene, &line, "DC offset", format_dbfs(stats->dc_offset_dbfs));
    draw_pair(sheet->scene, &line, "Bits in use",
              stats->bits_used ? plim_format("%u", stats->bits_used) : (PlimText){PLIM_NO_READING});
}

/// The graph gives way to what follows it, if that keeps the report on this page.
static void draw_history(PlimSheet* sheet, PlimViewData* data, PlimCurves* curves,
                         double following_height)
{
    PlimScene* const scene = sheet->scene;
    const double spare = sheet->room.height - PLIM_SHEET_HEADING - following_height - 1;
    const double height = spare >= 120 ? fmin(spare, 240) : 200;
    const PlimRect legend = outdent(plim_sheet_rule(sheet, height));
    PlimRect graph = plim_sheet_take(sheet, height);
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

uint32_t plim_report_draw(PlimScene* scene, const PlimReport* report, PlimCurves* curves)
{
    // The graph shows the target of the first specification.
    PlimLimits limits = report->spec_count > 0 ? report->specs->limits : (PlimLimits){0};
    limits.ceiling_dbtp = report->events->ceiling_dbtp;
    // A report has no playhead, and nothing in it is on its way.
    PlimReadings readings = *report->readings;
    readings.status = 0;
    PlimViewData data = {
        .layout = report->layout,
        .has_side_chain = report->has_side_chain,
        .hides_target = report->spec_count == 0 || !report->specs->judges[PLIM_LIMIT_LOUDNESS],
        .readings = &readings,
        .figures = &readings,
        .histogram = report->histogram,
        .settings.limits = limits,
        .choices.values[PLIM_CHOICE_LOUDNESS_SCALE] = PLIM_LOUDNESS_FIT,
        .history.store = report->store,
    };
    PlimSheet sheet = plim_sheet_begin(scene, report->title);
    draw_title(&sheet, report);
    plim_verdict_section_draw(&sheet, report);
    draw_figures(&sheet, report, &data);
    if (report->stats) {
        draw_stats(&sheet, report->stats);
    }
    draw_history(&sheet, &data, curves,
                 plim_spectrum_section_height(report) + plim_table_sections_height(report));
    plim_spectrum_section_draw(&sheet, report);
    plim_table_sections_draw(&sheet, report);
    return sheet.page_count;
}
