#include "cli/fields.h"

#include "cli/speakers.h"
#include "cli/text.h"

#include <string.h>

static void clear_field(void* field)
{
    g_free(((PlimField*)field)->text);
}

static GArray* new_fields(void)
{
    GArray* const fields = g_array_new(FALSE, FALSE, sizeof(PlimField));
    g_array_set_clear_func(fields, clear_field);
    return fields;
}

static void add(GArray* fields, const char* name, PlimFieldKind kind, const char* text)
{
    const PlimField field = {name, kind, text ? plim_text_as_utf8(text) : NULL};
    g_array_append_val(fields, field);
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

static void add_verdict(GArray* fields, const PlimResult* result, const PlimSetup* setup)
{
    static const char* const loudness_words[] = {
        [PLIM_LOUDNESS_UNKNOWN] = "unknown",
        [PLIM_LOUDNESS_TOO_QUIET] = "too_quiet",
        [PLIM_LOUDNESS_ON_TARGET] = "on_target",
        [PLIM_LOUDNESS_TOO_LOUD] = "too_loud",
    };
    const PlimLimits limits = plim_controls_settings(&setup->controls).limits;
    const PlimVerdict verdict = plim_result_judge(result, setup);
    const bool has_loudness = result->is_measured && setup->judge_loudness;
    const bool has_ceiling = result->is_measured && setup->judge_ceiling;
    const bool has_gain = has_loudness && verdict.loudness != PLIM_LOUDNESS_UNKNOWN;
    add_decibels(fields, "target", setup->judge_loudness, limits.target_lufs);
    add_decibels(fields, "tolerance", setup->judge_loudness, limits.tolerance_lu);
    add_decibels(fields, "ceiling", setup->judge_ceiling, limits.ceiling_dbtp);
    add(fields, "verdict", PLIM_FIELD_TEXT,
        !result->is_measured           ? NULL
        : plim_verdict_passes(verdict) ? "pass"
                                       : "fail");
    add(fields, "loudness", PLIM_FIELD_TEXT,
        has_loudness ? loudness_words[verdict.loudness] : NULL);
    add_truth(fields, "over_ceiling", has_ceiling, verdict.over_ceiling);
    add_decibels(fields, "gain", has_gain, verdict.gain_db);
    add_truth(fields, "gain_fits", has_gain && has_ceiling, verdict.gain_fits);
}

GArray* plim_fields_of_result(const PlimResult* result, const PlimOptions* options)
{
    GArray* const fields = new_fields();
    add(fields, "file", PLIM_FIELD_PATH, result->path);
    add_figures(fields, result);
    add_notes(fields, result);
    if (options->album) {
        add_truth(fields, "album", true, !result->path);
    }
    if (options->setup.judge_loudness || options->setup.judge_ceiling) {
        add_verdict(fields, result, &options->setup);
    }
    if (options->events) {
        add_number(fields, "events_omitted", result->events != NULL,
                   result->events ? (double)result->events->omitted_count : 0.0, 0);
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
