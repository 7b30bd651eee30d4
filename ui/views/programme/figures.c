#include "ui/views/programme/figures.h"

#include "dsp/base/verdict.h"
#include "ui/views/common/loudness.h"

#include <string.h>

static PlimFigure plain(const char* caption, double value, PlimText number, const char* unit)
{
    return (PlimFigure){.caption = caption,
                        .value = value,
                        .number = number,
                        .unit = unit,
                        .pattern = "",
                        .colour = PLIM_COLOUR_TEXT,
                        .note_colour = PLIM_COLOUR_MUTED};
}

static PlimFigure loudness(const PlimViewData* data, const char* caption, float lufs)
{
    PlimFigure figure = plain(caption, (double)plim_loudness_convert(data, lufs),
                              plim_loudness_format(data, lufs), plim_loudness_unit(data));
    figure.pattern = "−00.0";
    return figure;
}

static PlimFigure integrated(const PlimViewData* data)
{
    const PlimLimits* const limits = &data->settings.limits;
    PlimFigure figure = loudness(data, "Integrated", data->figures->integrated_lufs);
    figure.note =
        plim_format("Target %s LUFS ±%s LU", plim_format_number(limits->target_lufs, 1).text,
                    plim_format_number(limits->tolerance_lu, 1).text);
    if (data->service) {
        figure.note = plim_format("%s: %s LUFS", data->service->label,
                                  plim_format_number(limits->target_lufs, 0).text);
    }
    if (data->hides_target) {
        figure.note =
            data->choices.values[PLIM_CHOICE_RELATIVE]
                ? plim_format("0 LU is %s LUFS", plim_format_number(limits->target_lufs, 1).text)
                : (PlimText){"No target"};
    }
    if (data->figures->status & PLIM_STATUS_RECOUNTING) {
        figure.colour = PLIM_COLOUR_MUTED;
    }
    return figure;
}

static PlimFigure with_maximum(const PlimViewData* data, PlimFigure figure, float max_lufs)
{
    figure.note = plim_format("Max %s", plim_loudness_format(data, max_lufs).text);
    return figure;
}

static PlimFigure short_term(const PlimViewData* data)
{
    const float max_lufs = data->figures->max_short_term_lufs;
    PlimFigure figure =
        with_maximum(data, loudness(data, "Short-term", data->figures->short_term_lufs), max_lufs);
    if (plim_verdict_breaks_short_term(max_lufs, &data->settings.limits)) {
        figure.note = plim_format("%s, over", figure.note.text);
        figure.note_colour = PLIM_COLOUR_RED;
    }
    return figure;
}

static PlimFigure true_peak(const PlimViewData* data)
{
    const float peak_dbtp = data->figures->max_true_peak_dbtp;
    const float ceiling_dbtp = data->settings.limits.ceiling_dbtp;
    PlimFigure figure = plain("True peak", (double)peak_dbtp, plim_format_level(peak_dbtp), "dBTP");
    figure.note = plim_format("Ceiling %s", plim_format_number(ceiling_dbtp, 1).text);
    if (plim_verdict_breaks_ceiling(peak_dbtp, ceiling_dbtp)) {
        figure.note = plim_format("%s dB over", plim_format_margin(peak_dbtp - ceiling_dbtp).text);
        figure.colour = figure.note_colour = PLIM_COLOUR_RED;
    }
    return figure;
}

/// A distance in LU, which has a reading only when the loudness `basis_lufs` has.
static PlimFigure distance(const char* caption, float lu, float basis_lufs, PlimText note)
{
    const bool is_known = basis_lufs > PLIM_FLOOR_DB;
    PlimFigure figure =
        plain(caption, (double)lu,
              is_known ? plim_format_number(lu, 1) : (PlimText){PLIM_NO_READING}, "LU");
    figure.note = note;

    return figure;
}

static PlimFigure range(const PlimViewData* data)
{
    const PlimReadings* const figures = data->figures;
    const PlimText ends =
        plim_format("%s to %s", plim_loudness_format(data, figures->range_low_lufs).text,
                    plim_loudness_format(data, figures->range_high_lufs).text);
    PlimFigure figure = distance("Range", figures->range_lu, figures->range_high_lufs, ends);
    if (plim_range_is_unsettled(figures)) {
        figure.caption = "Range, unsettled";
        figure.colour = PLIM_COLOUR_FAINT;
    }
    return figure;
}

PlimFigure plim_figure_make(PlimFigureId id, const PlimViewData* data)
{
    const PlimReadings* const figures = data->figures;
    switch (id) {
    case PLIM_FIGURE_INTEGRATED:
        return integrated(data);
    case PLIM_FIGURE_SHORT_TERM:
        return short_term(data);
    case PLIM_FIGURE_MOMENTARY:
        return with_maximum(data, loudness(data, "Momentary", figures->momentary_lufs),
                            figures->max_momentary_lufs);
    case PLIM_FIGURE_TRUE_PEAK:
        return true_peak(data);
    case PLIM_FIGURE_RANGE:
        return range(data);
    case PLIM_FIGURE_PLR:
        return distance("PLR", figures->plr_lu, figures->integrated_lufs,
                        (PlimText){"Peak to loudness"});
    case PLIM_FIGURE_PSR: {
        // It alone of the three changes quickly, and often across 10.
        PlimFigure figure = distance("PSR", figures->psr_lu, figures->short_term_lufs,
                                     (PlimText){"Peak to short-term"});
        figure.pattern = "00.0";
        return figure;
    }
    default:
        return plain("Measured", figures->duration_s, plim_format_time(figures->duration_s, false),
                     "");
    }
}

static bool has_reading(const PlimFigure* figure)
{
    return strcmp(figure->number.text, PLIM_NO_READING) != 0;
}

/// Returns the y below which a note has room.
static double draw_number(PlimScene* scene, PlimRect room, const PlimFigure* figure)
{
    const PlimTextStyle unit_style =
        plim_text_plain(plim_clamp(fmin(room.height * 0.24, room.width * 0.075), 10, 36),
                        PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    const double gap = unit_style.size * 0.4;
    // The size leaves room for the widest usual number and unit, so that neighbours match.
    const double unit_width = plim_scene_measure(scene, unit_style, "LUFS");
    PlimTextStyle style = plim_text_strong(20, figure->colour, PLIM_ALIGN_RIGHT);
    const double width_per_size = plim_scene_measure(scene, style, "−00.0") / style.size;
    style.size = floor(fmin(room.height * 0.85, (room.width - unit_width - gap) / width_per_size));
    if (style.size < 6) {
        return plim_rect_bottom(room);
    }
    if (!has_reading(figure)) {
        style = plim_text_strong(style.size, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    }
    const double baseline = room.y + room.height / 2 + 0.36 * style.size;
    const double width = fmax(plim_scene_measure(scene, style, figure->pattern),
                              plim_scene_measure(scene, style, figure->number.text));
    const PlimRect number =
        plim_rect_cut_left(&room, fmin(width, room.width - (*figure->unit ? unit_width + gap : 0)));
    plim_scene_text(scene, plim_text_line(number, baseline, style.size), style,
                    figure->number.text);
    plim_rect_cut_left(&room, gap);
    plim_scene_text(scene, plim_text_line(room, baseline, unit_style.size), unit_style,
                    figure->unit);
    return fmin(baseline + 0.3 * style.size, plim_rect_bottom(room));
}

static void draw_in_line(PlimScene* scene, PlimRect line, const PlimFigure* figure)
{
    if (line.height >= 16) {
        const double width =
            plim_scene_text(scene, line, plim_text_strong(12, figure->colour, PLIM_ALIGN_RIGHT),
                            figure->number.text);
        plim_rect_cut_right(&line, width + 8);
        plim_scene_text(scene, line, plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_RIGHT),
                        figure->caption);
    }
}

void plim_figure_draw(PlimScene* scene, PlimRect rect, const PlimFigure* figure)
{
    if (rect.height < 36) {
        draw_in_line(scene, plim_rect_inset(rect, 10, 0), figure);
        return;
    }
    PlimRect room = plim_rect_inset(rect, 0, rect.height >= 70 ? 7 : 4);
    plim_rect_cut_left(&room, 10);
    plim_rect_cut_right(&room, rect.width >= 130 ? 10 : 4);
    plim_scene_text(scene, plim_rect_cut_top(&room, 16), plim_text_caption(), figure->caption);
    const bool has_note = figure->note.text[0] && room.height >= 40;
    PlimRect note = plim_rect_cut_bottom(&room, has_note ? 16 : 0);
    note.y = draw_number(scene, room, figure);
    if (has_note) {
        plim_scene_text(scene, note, plim_text_plain(11, figure->note_colour, PLIM_ALIGN_LEFT),
                        figure->note.text);
    }
}

PlimSpoken plim_figure_speak(const PlimFigure* figure)
{
    PlimText words = {"No reading"};
    if (has_reading(figure)) {
        words = plim_format("%s%s%s%s", figure->number.text, *figure->unit ? " " : "", figure->unit,
                            figure->colour == PLIM_COLOUR_FAINT ? ", unsettled" : "");
    }
    if (figure->note.text[0]) {
        words = plim_format("%s. %s", words.text, figure->note.text);
    }
    return (PlimSpoken){figure->value, words};
}
