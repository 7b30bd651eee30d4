#include "cli/output/fields.h"
#include "cli/output/printer.h"
#include "files/base/text.h"
#include "ui/draw/format.h"
#include "ui/report/csv.h"

#include <math.h>
#include <string.h>

#define ALBUM_NAME "(album)"

static const struct {
    const char* field;
    const char* title;
    const char* unit;
    int width;
    bool is_for_rms; ///< Shown only when the RMS is judged
} columns[] = {
    {"integrated", "Integrated", "LUFS", 10, false},
    {"range", "Range", "LU", 5, false},
    {"max_momentary", "Max M", "LUFS", 7, false},
    {"max_short_term", "Max S", "LUFS", 7, false},
    {"true_peak", "True peak", "dBTP", 9, false},
    {"sample_peak", "Peak", "dBFS", 7, false},
    {"plr", "PLR", "LU", 6, false},
    {"dr", "DR", "dB", 5, false},
    {"rms", "RMS", "dBFS", 7, true},
    {"noise_floor", "Noise", "dBFS", 7, true},
    {"pause_noise", "Pauses", "dBFS", 7, true},
    {"overs", "Overs", "", 8, false},
    {"duration", "Duration", "", 10, false},
    {"rate", "Rate", "Hz", 6, false},
    {"channels", "Ch", "", 2, false},
};

static bool has_verdict(const PlimOptions* options)
{
    return options->setup.spec_count > 0;
}

static bool has_column(const PlimOptions* options, size_t column)
{
    return !columns[column].is_for_rms ||
           plim_specs_have(options->setup.specs, options->setup.spec_count, PLIM_LIMIT_RMS);
}

static uint32_t measure_names(const PlimOptions* options)
{
    uint32_t widest = plim_text_columns(options->album ? ALBUM_NAME : "File");
    for (guint i = 0; i < options->inputs->len; ++i) {
        const PlimJobInput* const input = options->inputs->pdata[i];
        g_autofree char* name = plim_text_for_terminal(input->label);
        widest = MAX(widest, plim_text_columns(name));
    }
    return widest;
}

static void append_name(GString* text, const PlimPrinter* printer, const char* path)
{
    g_autofree char* name = plim_text_for_terminal(path);
    g_string_append_printf(text, "%s%*s", name,
                           (int)(printer->name_columns - plim_text_columns(name)), "");
}

static void end_line(GString* text)
{
    g_string_truncate(text, strlen(g_strchomp(text->str)));
    g_string_append_c(text, '\n');
}

static void append_heading(const PlimPrinter* printer, bool is_units)
{
    append_name(printer->text, printer, is_units ? "" : "File");
    for (size_t i = 0; i < G_N_ELEMENTS(columns); ++i) {
        if (!has_column(printer->options, i)) {
            continue;
        }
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

/// How each limit is spoken of.
static const struct {
    const char* too_low;
    const char* too_high;
    const char* unknown;
    const char* name;
} wording[PLIM_LIMIT_COUNT] = {
    [PLIM_LIMIT_LOUDNESS] = {" LU too quiet", " LU too loud", "no loudness", "the target"},
    [PLIM_LIMIT_TRUE_PEAK] = {NULL, " dB over the ceiling", NULL, "the ceiling"},
    [PLIM_LIMIT_SHORT_TERM] = {NULL, " LU over the short-term limit", NULL, "the short-term limit"},
    [PLIM_LIMIT_RMS] = {" dB under the RMS range", " dB over the RMS range", "no RMS",
                        "the RMS range"},
    [PLIM_LIMIT_SAMPLE_PEAK] = {NULL, " dB over the peak limit", NULL, "the peak limit"},
    [PLIM_LIMIT_NOISE_FLOOR] = {NULL, " dB over the noise limit", "no noise floor",
                                "the noise limit"},
    [PLIM_LIMIT_PAUSE_NOISE] = {NULL, " dB over the noise limit in the pauses",
                                "no pause to measure the noise in", "the noise limit"},
};

static void append_gain(GString* text, const PlimVerdict* verdict)
{
    append_amount(text, verdict->gain_db < 0 ? "; a gain of " : "; a gain of +", verdict->gain_db,
                  " dB would ");
    if (verdict->gain_breaks == PLIM_LIMIT_COUNT) {
        g_string_append(text, "pass");
    } else {
        g_string_append_printf(text, "break %s", wording[verdict->gain_breaks].name);
    }
}

static void append_verdict(GString* text, const PlimResult* result, const PlimSpec* spec)
{
    const PlimMeasurement measurement = plim_result_measurement(result);
    const PlimVerdict verdict = plim_spec_judge(spec, &measurement);
    const bool has_pauses = verdict.outcomes[PLIM_LIMIT_PAUSE_NOISE] != PLIM_OUTCOME_UNKNOWN;
    const bool lacks_room_tone = !has_pauses && measurement.room_tone == PLIM_ROOM_TONE_MISSING;
    const char* separator = "";
    g_string_append(text, verdict.passes ? "  pass" : "  FAIL: ");
    if (result->shortfall) {
        g_string_append_printf(text, "incomplete, as %s", result->shortfall);
        separator = "; ";
    }
    for (PlimLimitKind kind = 0; kind < PLIM_LIMIT_COUNT; ++kind) {
        const PlimOutcome outcome = verdict.outcomes[kind];
        // Without room tone the noise floor is that of the speech, and not worth stating.
        if (lacks_room_tone && kind >= PLIM_LIMIT_NOISE_FLOOR) {
            g_string_append_printf(text, "%sno room tone", separator);
            break;
        }
        if (outcome == PLIM_OUTCOME_UNKNOWN) {
            g_string_append_printf(text, "%s%s", separator, wording[kind].unknown);
        } else if (outcome != PLIM_OUTCOME_MET) {
            append_amount(text, separator, verdict.misses_db[kind],
                          outcome == PLIM_OUTCOME_TOO_LOW ? wording[kind].too_low
                                                          : wording[kind].too_high);
        }
        separator = outcome == PLIM_OUTCOME_MET ? separator : ", ";
    }
    // An incomplete file fails at any gain, as does one whose pauses cannot be measured.
    if (verdict.needs_gain && !result->shortfall && has_pauses) {
        append_gain(text, &verdict);
    }
}

/// With several presets, the row has the sum of their verdicts and each has a line below.
static void append_verdicts(GString* text, const PlimResult* result, const PlimSetup* setup)
{
    if (setup->spec_count == 1) {
        append_verdict(text, result, &setup->specs[0]);
    }
    if (setup->spec_count <= 1) {
        return;
    }
    int width = 0;
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        width = MAX(width, (int)strlen(setup->specs[i].key));
    }
    g_string_append(text, plim_result_passes(result, setup) ? "  pass" : "  FAIL");
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        g_string_append_printf(text, "\n  %-*s", width, setup->specs[i].key);
        append_verdict(text, result, &setup->specs[i]);
        g_string_append(text, setup->specs[i].is_changed ? " (limits changed)" : "");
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
    const PlimText start = plim_format_slot(event->span.first);
    const PlimText end = plim_format_time(plim_event_end_s(event, result->duration_s), true);
    const char* const speaker = plim_fields_find(fields, "speaker");
    const char* const true_peak = plim_fields_find(fields, "true_peak");
    g_string_append_printf(text, "  %9s to %-9s  %-3s  ", start.text, end.text,
                           speaker ? speaker : "L/R");
    if (true_peak) {
        g_string_append_printf(text, "true peak %s dBTP, ", true_peak);
    }
    g_string_append_printf(text, "%s%s%s\n", phrases[event->kind][0],
                           plim_fields_find(fields, "size"), phrases[event->kind][1]);
}

static void append_bands(GString* text, const PlimResult* result, const PlimOptions* options)
{
    const char* const titles[] = {"Level dBFS", "Correlation", "Mono loss dB",
                                  options->reference ? "Difference dB" : "Share %", "Share %"};
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        g_autoptr(GArray) fields = plim_fields_of_band(result, options, band);
        if (band == 0) {
            g_string_append(text, "  Band Hz");
            for (guint i = 1; i < fields->len; ++i) {
                g_string_append_printf(text, "  %s", titles[i - 1]);
            }
            end_line(text);
        }
        g_string_append_printf(text, "  %7g", (double)plim_band_nominal_hz(band));
        for (guint i = 1; i < fields->len; ++i) {
            const char* const value = g_array_index(fields, PlimField, i).text;
            g_string_append_printf(text, "  %*s", (int)strlen(titles[i - 1]), value ? value : "-");
        }
        end_line(text);
    }
}

static void append_row(const PlimPrinter* printer, const PlimResult* result)
{
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    const PlimText clock = plim_format_time(result->duration_s, true);
    append_name(printer->text, printer, result->input ? result->input->label : ALBUM_NAME);
    for (size_t i = 0; i < G_N_ELEMENTS(columns); ++i) {
        if (!has_column(printer->options, i)) {
            continue;
        }
        const char* const field = columns[i].field;
        const char* const value =
            strcmp(field, "duration") == 0 ? clock.text : plim_fields_find(fields, field);
        g_string_append_printf(printer->text, "  %*s", columns[i].width, value ? value : "-");
    }
    append_verdicts(printer->text, result, &printer->options->setup);
    end_line(printer->text);
}

/// `values` are for Active, Margin and Mix, of which the last is shown only with a mix.
static void append_track_cells(const PlimPrinter* printer, const char* name,
                               const char* const values[3])
{
    append_name(printer->track_table, printer, name);
    for (uint32_t i = 0; i < (printer->options->mix ? 3U : 2U); ++i) {
        g_string_append_printf(printer->track_table, "  %7s", values[i] ? values[i] : "-");
    }
}

static void append_track(const PlimPrinter* printer, const PlimResult* result)
{
    GString* const text = printer->track_table;
    if (text->len == 0) {
        g_string_append_c(text, '\n');
        append_track_cells(printer, "File", (const char*[]){"Active", "Margin", "Mix"});
        g_string_append(text, "  Covered most by\n");
        append_track_cells(printer, "", (const char*[]){"%", "LU", "LUFS"});
        g_string_append_c(text, '\n');
    }
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    append_track_cells(printer, result->input->label,
                       (const char*[]){plim_fields_find(fields, "active"),
                                       plim_fields_find(fields, "margin"),
                                       plim_fields_find(fields, "mix_loudness")});
    const PlimCover* const most = result->track->covers;
    if (result->track->cover_count == 0 || roundf(most->percent) == 0) {
        g_string_append(text, "  -\n");
        return;
    }
    const PlimJobInput* const other = printer->options->inputs->pdata[most->track];
    g_autofree char* name = plim_text_for_terminal(other->label);
    g_string_append_printf(text, "  %3.0f %% around %5g Hz: %s\n", (double)roundf(most->percent),
                           (double)plim_band_nominal_hz(most->band), name);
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
    if (printer->options->spectrum) {
        append_bands(printer->text, result, printer->options);
    }
    if (result->track) {
        append_track(printer, result);
    }
    if (printer->is_last) {
        g_string_append(printer->text, printer->track_table->str);
    }
}
