#include "cli/output/fields.h"

#include "files/base/speakers.h"
#include "files/base/text.h"

#include <string.h>

static void clear_field(void* handle)
{
    PlimField* const field = handle;
    g_free(field->text);
    g_clear_pointer(&field->rows, g_ptr_array_unref);
}

static GArray* new_fields(void)
{
    GArray* const fields = g_array_new(FALSE, FALSE, sizeof(PlimField));
    g_array_set_clear_func(fields, clear_field);
    return fields;
}

static void add(GArray* fields, const char* name, PlimFieldKind kind, const char* text)
{
    const PlimField field = {name, kind, text ? plim_text_as_utf8(text) : NULL, NULL};
    g_array_append_val(fields, field);
}

/// Returns the list, to add arrays of fields to.
static GPtrArray* add_rows(GArray* fields, const char* name)
{
    const PlimField field = {name, PLIM_FIELD_ROWS, NULL,
                             g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    g_array_append_val(fields, field);
    return field.rows;
}

static void add_number(GArray* fields, const char* name, bool is_known, double value, int decimals)
{
    g_autofree char* text = is_known ? plim_text_number(value, decimals) : NULL;
    add(fields, name, PLIM_FIELD_LITERAL, text);
}

static void add_decibels(GArray* fields, const char* name, bool is_known, float value_db)
{
    add_number(fields, name, is_known, (double)value_db, 2);
}

static void add_truth(GArray* fields, const char* name, bool is_known, bool value)
{
    add(fields, name, PLIM_FIELD_LITERAL, !is_known ? NULL : value ? "true" : "false");
}

static bool is_level(const PlimResult* result, float level_db)
{
    return result->is_measured && level_db > PLIM_FLOOR_DB;
}

static void add_level(GArray* fields, const char* name, const PlimResult* result, float level_db)
{
    add_decibels(fields, name, is_level(result, level_db), level_db);
}

static void add_figures(GArray* fields, const PlimResult* result)
{
    const PlimGatedLoudness* const loudness = &result->loudness;
    const uint32_t channel_count = result->layout.channel_count;
    add_number(fields, "rate", result->rate_hz != 0, result->rate_hz, 0);
    add_number(fields, "channels", channel_count != 0, channel_count, 0);
    add_number(fields, "duration", result->is_measured, result->duration_s, 6);
    add_level(fields, "integrated", result, loudness->integrated_lufs);
    add_decibels(fields, "range", is_level(result, loudness->range_high_lufs), loudness->range_lu);
    add_level(fields, "max_momentary", result, result->max_momentary_lufs);
    add_level(fields, "max_short_term", result, result->max_short_term_lufs);
    add_level(fields, "true_peak", result, result->true_peak_dbtp);
    add_level(fields, "sample_peak", result, result->sample_peak_dbfs);
    add_decibels(fields, "plr", is_level(result, loudness->integrated_lufs),
                 result->true_peak_dbtp - loudness->integrated_lufs);
    add_number(fields, "overs", result->is_measured, (double)result->overs, 0);
}

static void add_notes(GArray* fields, const PlimResult* result)
{
    g_autofree char* layout = plim_speakers_text(&result->layout);
    g_autoptr(GString) warnings = g_string_new(NULL);
    for (guint i = 0; i < result->warnings->len; ++i) {
        g_string_append_printf(warnings, "%s%s", i ? "\n" : "",
                               (const char*)result->warnings->pdata[i]);
    }
    add(fields, "layout", PLIM_FIELD_TEXT, *layout ? layout : NULL);
    add(fields, "warnings", PLIM_FIELD_LIST, warnings->str);
    add(fields, "error", PLIM_FIELD_TEXT, result->error ? result->error->message : NULL);
}

static void add_verdict(GArray* fields, const PlimResult* result, const PlimSpec* spec)
{
    static const char* const loudness_words[] = {
        [PLIM_OUTCOME_MET] = "on_target",
        [PLIM_OUTCOME_TOO_LOW] = "too_quiet",
        [PLIM_OUTCOME_TOO_HIGH] = "too_loud",
        [PLIM_OUTCOME_UNKNOWN] = "unknown",
    };
    const PlimFindings findings = plim_result_findings(result);
    const PlimJudgement judgement = plim_spec_judge(spec, &findings);
    const PlimOutcome loudness = judgement.outcomes[PLIM_LIMIT_LOUDNESS];
    const bool has_loudness = result->is_measured && spec->judges[PLIM_LIMIT_LOUDNESS];
    const bool has_ceiling = result->is_measured && spec->judges[PLIM_LIMIT_TRUE_PEAK];
    const bool has_gain = has_loudness && loudness != PLIM_OUTCOME_UNKNOWN;
    add_decibels(fields, "target", spec->judges[PLIM_LIMIT_LOUDNESS], spec->limits.target_lufs);
    add_decibels(fields, "tolerance", spec->judges[PLIM_LIMIT_LOUDNESS], spec->limits.tolerance_lu);
    add_decibels(fields, "ceiling", spec->judges[PLIM_LIMIT_TRUE_PEAK], spec->limits.ceiling_dbtp);
    add(fields, "verdict", PLIM_FIELD_TEXT,
        !result->is_measured ? NULL
        : judgement.passes   ? "pass"
                             : "fail");
    add(fields, "loudness", PLIM_FIELD_TEXT, has_loudness ? loudness_words[loudness] : NULL);
    add_truth(fields, "over_ceiling", has_ceiling,
              judgement.outcomes[PLIM_LIMIT_TRUE_PEAK] != PLIM_OUTCOME_MET);
    add_decibels(fields, "gain", has_gain, judgement.gain_db);
    add_truth(fields, "gain_fits", has_gain && has_ceiling,
              judgement.gain_breaks != PLIM_LIMIT_TRUE_PEAK);
}

/// The first that the result misses, so that a reader of `verdict` alone gets no false pass.
static const PlimSpec* find_deciding_spec(const PlimResult* result, const PlimSetup* setup)
{
    const PlimFindings findings = plim_result_findings(result);
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        if (!plim_spec_judge(&setup->specs[i], &findings).passes) {
            return &setup->specs[i];
        }
    }
    return &setup->specs[0];
}

static void add_each_verdict(GArray* fields, const PlimResult* result, const PlimSetup* setup)
{
    GPtrArray* const rows = add_rows(fields, "verdicts");
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        GArray* const row = new_fields();
        add(row, "preset", PLIM_FIELD_TEXT, setup->specs[i].key);
        add_verdict(row, result, &setup->specs[i]);
        g_ptr_array_add(rows, row);
    }
}

GArray* plim_fields_of_result(const PlimResult* result, const PlimOptions* options)
{
    const PlimSetup* const setup = &options->setup;
    const PlimSpec* const spec = find_deciding_spec(result, setup);
    GArray* const fields = new_fields();
    add(fields, "file", PLIM_FIELD_PATH, result->path);
    add_figures(fields, result);
    add_notes(fields, result);
    if (options->album) {
        add_truth(fields, "album", true, !result->path);
    }
    if (setup->spec_count > 0) {
        add_verdict(fields, result, spec);
    }
    if (options->events) {
        add_number(fields, "events_omitted", result->events != NULL,
                   result->events ? (double)result->events->omitted_count : 0.0, 0);
    }
    add_truth(fields, "complete", true, result->is_measured && !result->shortfall);
    if (setup->spec_count > 1) {
        add(fields, "preset", PLIM_FIELD_TEXT, spec->key);
        add_each_verdict(fields, result, setup);
    }
    return fields;
}

double plim_event_start_s(const PlimEvent* event)
{
    return (double)event->span.first / PLIM_SLOTS_PER_S;
}

double plim_event_end_s(const PlimResult* result, const PlimEvent* event)
{
    return MIN((double)event->span.end / PLIM_SLOTS_PER_S, result->duration_s);
}

GArray* plim_fields_of_event(const PlimResult* result, const PlimEvent* event)
{
    const bool has_channel = event->kind != PLIM_EVENT_PHASE;
    GArray* const fields = new_fields();
    add_number(fields, "start", true, plim_event_start_s(event), 3);
    add_number(fields, "end", true, plim_event_end_s(result, event), 3);
    add(fields, "kind", PLIM_FIELD_TEXT, plim_event_kind_word(event->kind));
    add_number(fields, "channel", has_channel, event->channel + 1, 0);
    add(fields, "speaker", PLIM_FIELD_TEXT,
        has_channel ? plim_speaker_label(result->layout.speakers[event->channel]) : NULL);
    add_number(fields, "size", true, event->size, event->kind == PLIM_EVENT_OVERS ? 0 : 2);
    return fields;
}

const char* plim_fields_find(const GArray* fields, const char* name)
{
    for (guint i = 0; i < fields->len; ++i) {
        const PlimField* const field = &g_array_index(fields, PlimField, i);
        if (strcmp(field->name, name) == 0) {
            return field->text;
        }
    }
    return NULL;
}

uint32_t plim_fields_event_count(const PlimResult* result, const PlimOptions* options)
{
    return options->events && result->events ? result->events->count : 0;
}
