#include "cli/fields.h"
#include "cli/printer.h"
#include "cli/text.h"
#include "ui/views/format.h"

#include <math.h>
#include <string.h>

#define ALBUM_NAME "(album)"

static const struct {
    const char* field;
    const char* title;
    const char* unit;
    int width;
} columns[] = {
    {"integrated", "Integrated", "LUFS", 10},
    {"range", "Range", "LU", 5},
    {"max_momentary", "Max M", "LUFS", 7},
    {"max_short_term", "Max S", "LUFS", 7},
    {"true_peak", "True peak", "dBTP", 9},
    {"sample_peak", "Peak", "dBFS", 7},
    {"plr", "PLR", "LU", 6},
    {"overs", "Overs", "", 8},
    {"duration", "Duration", "", 10},
    {"rate", "Rate", "Hz", 6},
    {"channels", "Ch", "", 2},
};

static bool has_verdict(const PlimOptions* options)
{
    return options->setup.judge_loudness || options->setup.judge_ceiling;
}

static uint32_t measure_names(const PlimOptions* options)
{
    uint32_t widest = plim_text_columns(options->album ? ALBUM_NAME : "File");
    for (char** input = options->inputs; *input; ++input) {
        g_autofree char* name = plim_text_for_terminal(*input);
        widest = MAX(widest, plim_text_columns(name));
    }
    return widest;
}

static void append_name(const PlimPrinter* printer, const char* path)
{
    g_autofree char* name = plim_text_for_terminal(path);
    g_string_append_printf(printer->text, "%s%*s", name,
                           (int)(printer->name_columns - plim_text_columns(name)), "");
}

static void end_line(GString* text)
{
    g_string_truncate(text, strlen(g_strchomp(text->str)));
    g_string_append_c(text, '\n');
}

static void append_heading(const PlimPrinter* printer, bool is_units)
{
    append_name(printer, is_units ? "" : "File");
    for (size_t i = 0; i < G_N_ELEMENTS(columns); ++i) {
        g_string_append_printf(printer->text, "  %*s", columns[i].width,
                               is_units ? columns[i].unit : columns[i].title);
    }
    g_string_append(printer->text, !is_units && has_verdict(printer->options) ? "  Verdict" : "");
    end_line(printer->text);
}

static void append_amount(GString* text, const char* before, float amount_db, const char* after)
{
    g_autofree char* number = plim_text_number((double)amount_db, 2);
    g_string_append_printf(text, "%s%s%s", before, number, after);
}

static void append_verdict(GString* text, const PlimVerdict* verdict)
{
    const bool is_loud = verdict->loudness == PLIM_LOUDNESS_TOO_LOUD;
    const bool is_off = is_loud || verdict->loudness == PLIM_LOUDNESS_TOO_QUIET;
    g_string_append(text, plim_verdict_passes(*verdict) ? "  pass" : "  FAIL: ");
    if (is_off) {
        append_amount(text, "", fabsf(verdict->gain_db),
                      is_loud ? " LU too loud" : " LU too quiet");
    } else if (verdict->loudness == PLIM_LOUDNESS_UNKNOWN) {
        g_string_append(text, "no loudness");
    }
    if (verdict->over_ceiling) {
        append_amount(text, verdict->loudness == PLIM_LOUDNESS_ON_TARGET ? "" : ", ",
                      -verdict->headroom_db, " dB over the ceiling");
    }
    if (is_off) {
        append_amount(text, is_loud ? "; a gain of " : "; a gain of +", verdict->gain_db,
                      verdict->gain_fits ? " dB would pass" : " dB would break the ceiling");
    }
}

static void append_event(GString* text, const PlimResult* result, const PlimEvent* event)
{
    static const char* const phrases[][2] = {
        [PLIM_EVENT_CEILING] = {"", " dB over the ceiling"},
        [PLIM_EVENT_OVERS] = {"overs: ", ""},
        [PLIM_EVENT_PHASE] = {"out of phase, correlation down to ", ""},
    };
    g_autoptr(GArray) fields = plim_fields_of_event(result, event);
    const PlimText start = plim_format_time(plim_event_start_s(event), true);
    const PlimText end = plim_format_time(plim_event_end_s(result, event), true);
    const char* const speaker = plim_fields_find(fields, "speaker");
    g_string_append_printf(text, "  %9s to %-9s  %-3s  %s%s%s\n", start.text, end.text,
                           speaker ? speaker : "L/R", phrases[event->kind][0],
                           plim_fields_find(fields, "size"), phrases[event->kind][1]);
}

static void append_row(const PlimPrinter* printer, const PlimResult* result)
{
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    const PlimText clock = plim_format_time(result->duration_s, true);
    append_name(printer, result->path ? result->path : ALBUM_NAME);
    for (size_t i = 0; i < G_N_ELEMENTS(columns); ++i) {
        const char* const field = columns[i].field;
        const char* const value =
            strcmp(field, "duration") == 0 ? clock.text : plim_fields_find(fields, field);
        g_string_append_printf(printer->text, "  %*s", columns[i].width, value ? value : "-");
    }
    if (has_verdict(printer->options)) {
        const PlimVerdict verdict = plim_result_judge(result, &printer->options->setup);
        append_verdict(printer->text, &verdict);
    }
    end_line(printer->text);
}

void plim_print_table(PlimPrinter* printer, const PlimResult* result)
{
    if (!result->is_measured) {
        return;
    }
    if (!printer->has_begun) {
        printer->has_begun = true;
        printer->name_columns = measure_names(printer->options);
        append_heading(printer, false);
        append_heading(printer, true);
    }
    append_row(printer, result);
    const uint32_t event_count = plim_fields_event_count(result, printer->options);
    for (uint32_t i = 0; i < event_count; ++i) {
        append_event(printer->text, result, &result->events->events[i]);
    }
    if (printer->options->events && result->events && event_count == 0) {
        g_string_append(printer->text, "  no events\n");
    }
}
