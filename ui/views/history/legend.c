#include "ui/views/history/history.h"

#include "dsp/base/verdict.h"
#include "ui/views/common/annotation.h"
#include "ui/views/common/loudness.h"

typedef struct {
    const char* name;
    const char* short_name;
    PlimText value;
    bool warns;
} SpanFigure;

#define SPAN_FIGURE_COUNT 3

static void draw_keys(PlimScene* scene, PlimRect line, const PlimViewData* data)
{
    const bool is_timeline = plim_store_kind(data->history.store) == PLIM_STORE_TIMELINE;
    const PlimKey keys[] = {
        {"Short-term", 2, 1, PLIM_COLOUR_ACCENT, true},
        {"Momentary", 9, 0.3, PLIM_COLOUR_ACCENT, true},
        {"Gain reduction", 9, 0.7, PLIM_COLOUR_ORANGE, plim_view_shows_side_chain(data)},
        {"Over ceiling", 5, 1, PLIM_COLOUR_RED, true},
        {"Target", 5, 0.6, PLIM_COLOUR_GREEN, !data->hides_target},
        {"Short-term limit", 1, 1, PLIM_COLOUR_RED,
         plim_limits_have_short_term(&data->settings.limits)},
    };
    const PlimText title =
        plim_format("%s, %s", is_timeline ? "Timeline" : "History",
                    data->history.is_loading ? "loading" : plim_loudness_unit(data));
    plim_keys_draw(scene, line, title.text, keys, G_N_ELEMENTS(keys));
}

static PlimText name_span(PlimSpan span)
{
    return plim_format("%s to %s", plim_format_slot(span.first).text,
                       plim_format_slot(span.end).text);
}

/// Returns the first that is worth showing: a span under 400 ms has only a true peak.
static size_t list_span_figures(const PlimViewData* data, SpanFigure list[SPAN_FIGURE_COUNT])
{
    const PlimSpanFigures* const figures = &data->history.selection_figures;
    const PlimGatedLoudness* const loudness = &figures->loudness;
    const PlimText range = loudness->range_high_lufs > PLIM_FLOOR_DB
                               ? plim_format_number(loudness->range_lu, 1)
                               : (PlimText){PLIM_NO_READING};
    list[0] = (SpanFigure){"Integrated", "I",
                           plim_format("%s %s",
                                       plim_loudness_format(data, loudness->integrated_lufs).text,
                                       plim_loudness_unit(data)),
                           false};
    list[1] = (SpanFigure){"Range", "LRA", plim_format("%s LU", range.text), false};
    list[2] = (SpanFigure){
        "True peak", "TP", plim_format("%s dBTP", plim_format_level(figures->true_peak_dbtp).text),
        plim_verdict_breaks_ceiling(figures->true_peak_dbtp, data->settings.limits.ceiling_dbtp)};
    const PlimSpan span = data->history.selection;
    return span.end - span.first < PLIM_MOMENTARY_SLOTS ? 2 : 0;
}

/// As the line gets shorter, the figures' names shrink and then the span's times go.
static void draw_span_figures(PlimScene* scene, PlimRect line, const PlimViewData* data)
{
    const PlimTextStyle name_style = plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    PlimTextStyle value_style = plim_text_strong(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    const PlimText times = name_span(data->history.selection);
    SpanFigure list[SPAN_FIGURE_COUNT];
    const size_t first = list_span_figures(data, list);

    const double times_width = plim_scene_measure(scene, plim_text_caption(), times.text) + 14;
    double short_width = 0;
    double long_width = 0;
    for (size_t i = first; i < SPAN_FIGURE_COUNT; ++i) {
        const double value_width = plim_scene_measure(scene, value_style, list[i].value.text) + 15;
        short_width += value_width + plim_scene_measure(scene, name_style, list[i].short_name);
        long_width += value_width + plim_scene_measure(scene, name_style, list[i].name);
    }
    const bool is_roomy = times_width + long_width <= line.width;
    const bool has_names = short_width <= line.width;
    if (times_width + short_width <= line.width) {
        plim_scene_word(scene, &line, plim_text_caption(), times.text, 14);
    }
    for (size_t i = first; i < SPAN_FIGURE_COUNT; ++i) {
        if (has_names) {
            plim_scene_word(scene, &line, name_style, is_roomy ? list[i].name : list[i].short_name,
                            4);
        }
        value_style.colour = list[i].warns ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT;
        plim_scene_word(scene, &line, value_style, list[i].value.text, 11);
    }
}

void plim_legend_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    if (rect.height < 16) {
        return;
    }
    plim_rect_cut_left(&rect, 10);
    plim_rect_cut_right(&rect, 6);
    plim_rect_cut_top(&rect, 2);
    if (plim_span_is_empty(data->history.selection)) {
        draw_keys(scene, rect, data);
    } else {
        draw_span_figures(scene, rect, data);
    }
}

PlimSpoken plim_legend_speak(const PlimViewData* data)
{
    if (plim_span_is_empty(data->history.selection)) {
        return (PlimSpoken){0, {"Nothing is selected"}};
    }
    SpanFigure list[SPAN_FIGURE_COUNT];
    const size_t first = list_span_figures(data, list);
    PlimText words = name_span(data->history.selection);
    for (size_t i = first; i < SPAN_FIGURE_COUNT; ++i) {
        words = plim_format("%s, %s %s", words.text, list[i].name, list[i].value.text);
    }
    const float lufs = data->history.selection_figures.loudness.integrated_lufs;
    return (PlimSpoken){(double)plim_loudness_convert(data, lufs), words};
}
