#include "ui/views/figures.h"

#include "dsp/verdict.h"
#include "ui/views/loudness.h"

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
    if (data->figures->status & PLIM_STATUS_RECOUNTING) {
        figure.colour = PLIM_COLOUR_MUTED;
    }
    return figure;
}

static PlimFigure with_maximum(const PlimViewData* data, PlimFigure figure, float max_lufs,
                               PlimMaximum maximum)
{
    figure.note = plim_format("Max %s", plim_loudness_format(data, max_lufs).text);
    figure.clear_tip = "Click to clear the maximum.";
    figure.maximum = maximum;
    return figure;
}

static PlimFigure true_peak(const PlimViewData* data)
{
    const float peak_dbtp = data->figures->max_true_peak_dbtp;
    const float ceiling_dbtp = data->settings.limits.ceiling_dbtp;
    PlimFigure figure = plain("True peak", (double)peak_dbtp, plim_format_level(peak_dbtp), "dBTP");
    figure.clear_tip = "Click to clear it.";
    figure.maximum = PLIM_MAXIMUM_TRUE_PEAK;
    figure.note = plim_format("Ceiling %s", plim_format_number(ceiling_dbtp, 1).text);
    if (plim_verdict_breaks_ceiling(peak_dbtp, ceiling_dbtp)) {
        figure.note = plim_format("%s dB over", plim_format_margin(peak_dbtp - ceiling_dbtp).text);
        figure.colour = figure.note_colour = PLIM_COLOUR_RED;
    }
    return figure;
}

/// A distance in LU, which has a reading only when the loudness `basis_lufs` has.
static PlimFigure distance(const char* caption, float lu, float basis_lufs)
{
    const bool is_known = basis_lufs > PLIM_FLOOR_DB;
    return plain(caption, (double)lu,
                 is_known ? plim_format_number(lu, 1) : (PlimText){PLIM_NO_READING}, "LU");
}

static PlimFigure range(const PlimReadings* figures)
{
    PlimFigure figure = distance("Range", figures->range_lu, figures->range_high_lufs);
    if (figures->range_high_lufs > PLIM_FLOOR_DB && figures->duration_s < PLIM_RANGE_SETTLING_S) {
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
        return with_maximum(data, loudness(data, "Short-term", figures->short_term_lufs),
                            figures->max_short_term_lufs, PLIM_MAXIMUM_SHORT_TERM);
    case PLIM_FIGURE_MOMENTARY:
        return with_maximum(data, loudness(data, "Momentary", figures->momentary_lufs),
                            figures->max_momentary_lufs, PLIM_MAXIMUM_MOMENTARY);
    case PLIM_FIGURE_TRUE_PEAK:
        return true_peak(data);
    case PLIM_FIGURE_RANGE:
        return range(figures);
    case PLIM_FIGURE_PLR:
        return distance("PLR", figures->plr_lu, figures->integrated_lufs);
    case PLIM_FIGURE_PSR: {
        PlimFigure figure = distance("PSR", figures->psr_lu, figures->short_term_lufs);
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

static void draw_number(PlimScene* scene, PlimRect room, const PlimFigure* figure)
{
    const PlimTextStyle unit_style =
        plim_text_plain(plim_clamp(room.height * 0.27, 10, 26), PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    const double gap = unit_style.size * 0.4;
    // The size leaves room for the widest usual number and unit, so that neighbours match.
    const double unit_width = plim_scene_measure(scene, unit_style, *figure->unit ? "dBTP" : "");
    PlimTextStyle style = plim_text_strong(20, figure->colour, PLIM_ALIGN_RIGHT);
    const double width_per_size = plim_scene_measure(scene, style, "−00.0") / style.size;
    style.size = floor(fmin(room.height * 0.95, (room.width - unit_width - gap) / width_per_size));
    if (style.size < 6) {
        return;
    }
    if (!has_reading(figure)) {
        style = plim_text_plain(style.size, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    }
    const double baseline = room.y + room.height / 2 + 0.36 * style.size;
    const double width = fmax(plim_scene_measure(scene, style, figure->pattern),
                              plim_scene_measure(scene, style, figure->number.text));
    const PlimRect number = plim_rect_cut_left(&room, fmin(width, room.width - unit_width - gap));
    plim_scene_text(scene, plim_text_line(number, baseline, style.size), style,
                    figure->number.text);
    plim_rect_cut_left(&room, gap);
    plim_scene_text(scene, plim_text_line(room, baseline, unit_style.size), unit_style,
                    figure->unit);
}

void plim_figure_draw(PlimScene* scene, PlimRect rect, const PlimFigure* figure)
{
    if (figure->clear_tip) {
        plim_scene_spot(scene,
                        (PlimSpot){rect, figure->clear_tip, figure->maximum, PLIM_ALL_CHANNELS});
    }
    if (rect.height < 36) {
        return;
    }
    PlimRect room = plim_rect_inset(rect, 0, rect.height >= 70 ? 7 : 3);
    plim_rect_cut_left(&room, rect.width >= 150 ? 16 : 10);
    plim_rect_cut_right(&room, 4);
    plim_scene_text(scene, plim_rect_cut_top(&room, 16), plim_text_caption(), figure->caption);
    if (figure->note.text[0] && room.height >= 34) {
        plim_scene_text(scene, plim_rect_cut_bottom(&room, 16),
                        plim_text_plain(11, figure->note_colour, PLIM_ALIGN_LEFT),
                        figure->note.text);
    }
    draw_number(scene, room, figure);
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
