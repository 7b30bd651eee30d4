#include "cli/output/fields.h"

#include "files/base/speakers.h"
#include "files/base/text.h"
#include "ui/report/csv.h"

#include <math.h>

static void add_decibels(GArray* fields, const char* name, bool is_known, float value_db)
{
    plim_fields_add_number(fields, name, is_known, (double)value_db, 2);
}

/// NaN is no value.
static void add_known(GArray* fields, const char* name, float value)
{
    add_decibels(fields, name, !isnan(value), value);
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
    plim_fields_add_number(fields, "rate", result->rate_hz != 0, result->rate_hz, 0);
    plim_fields_add_number(fields, "channels", channel_count != 0, channel_count, 0);
    plim_fields_add_number(fields, "duration", result->is_measured, result->duration_s, 6);
    add_level(fields, "integrated", result, loudness->integrated_lufs);
    add_decibels(fields, "range", is_level(result, loudness->range_high_lufs), loudness->range_lu);
    add_level(fields, "max_momentary", result, result->max_momentary_lufs);
    add_level(fields, "max_short_term", result, result->max_short_term_lufs);
    add_level(fields, "true_peak", result, result->true_peak_dbtp);
    add_level(fields, "sample_peak", result, result->sample_peak_dbfs);
    add_decibels(fields, "plr", is_level(result, loudness->integrated_lufs),
                 result->true_peak_dbtp - loudness->integrated_lufs);
    plim_fields_add_number(fields, "overs", result->is_measured, (double)result->overs, 0);
}

static void add_stats(GArray* fields, const PlimResult* result)
{
    const PlimStatsFigures stats = plim_stats_read(&result->stats);
    const bool is_dual = result->dual_mono_count > 0;
    plim_fields_add_truth(fields, "complete", true, result->is_measured && !result->shortfall);
    plim_fields_add_truth(fields, "dual_mono",
                          result->is_measured &&
                              (!is_dual || result->dual_mono_count == result->file_count),
                          is_dual);
    plim_fields_add(fields, "format", PLIM_FIELD_TEXT, result->format);
    add_level(fields, "rms", result, stats.rms_dbfs);
    add_known(fields, "noise_floor", stats.noise_floor_dbfs);
    add_level(fields, "dc_offset", result, stats.dc_offset_dbfs);
    plim_fields_add_number(fields, "bits_used", stats.bits_used != 0, stats.bits_used, 0);
    add_known(fields, "dr", stats.dr_db);
}

static void add_pauses(GArray* fields, const PlimResult* result)
{
    const PlimStatsFigures stats = plim_stats_read(&result->stats);
    const bool is_present = stats.room_tone == PLIM_ROOM_TONE_PRESENT;
    add_known(fields, "pause_noise", stats.pause_noise_dbfs);
    plim_fields_add_truth(fields, "room_tone",
                          is_present || stats.room_tone == PLIM_ROOM_TONE_MISSING, is_present);
}

static void add_notes(GArray* fields, const PlimResult* result)
{
    g_autofree char* layout = plim_speakers_text(&result->layout);
    g_autoptr(GString) warnings = g_string_new(NULL);
    for (guint i = 0; i < result->warnings->len; ++i) {
        g_string_append_printf(warnings, "%s%s", i ? "\n" : "",
                               (const char*)result->warnings->pdata[i]);
    }
    plim_fields_add(fields, "layout", PLIM_FIELD_TEXT, *layout ? layout : NULL);
    plim_fields_add(fields, "warnings", PLIM_FIELD_LIST, warnings->str);
    plim_fields_add(fields, "error", PLIM_FIELD_TEXT,
                    result->error ? result->error->message : NULL);
}

static void add_joined(GArray* fields, const PlimJobInput* input)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; input && i < input->paths->len; ++i) {
        // A line feed in a name must not part it.
        g_autofree char* name = plim_text_for_terminal(input->paths->pdata[i]);
        g_string_append_printf(names, "%s%s", i ? "\n" : "", name);
    }
    plim_fields_add(fields, "joined", PLIM_FIELD_PATHS, input ? names->str : NULL);
}

static void add_verdict(GArray* fields, const PlimResult* result, const PlimSpec* spec)
{
    static const char* const loudness_words[] = {
        [PLIM_OUTCOME_MET] = "on_target",
        [PLIM_OUTCOME_TOO_LOW] = "too_quiet",
        [PLIM_OUTCOME_TOO_HIGH] = "too_loud",
        [PLIM_OUTCOME_UNKNOWN] = "unknown",
    };
    const PlimMeasurement measurement = plim_result_measurement(result);
    const PlimVerdict verdict = plim_spec_judge(spec, &measurement);
    const PlimOutcome loudness = verdict.outcomes[PLIM_LIMIT_LOUDNESS];
    const bool has_loudness = result->is_measured && spec->judges[PLIM_LIMIT_LOUDNESS];
    const bool has_ceiling = result->is_measured && spec->judges[PLIM_LIMIT_TRUE_PEAK];
    const bool has_gain = has_loudness && loudness != PLIM_OUTCOME_UNKNOWN;
    add_decibels(fields, "target", spec->judges[PLIM_LIMIT_LOUDNESS], spec->limits.target_lufs);
    add_decibels(fields, "tolerance", spec->judges[PLIM_LIMIT_LOUDNESS], spec->limits.tolerance_lu);
    add_decibels(fields, "ceiling", spec->judges[PLIM_LIMIT_TRUE_PEAK], spec->limits.ceiling_dbtp);
    plim_fields_add(fields, "verdict", PLIM_FIELD_TEXT,
                    !result->is_measured ? NULL
                    : verdict.passes     ? "pass"
                                         : "fail");
    plim_fields_add(fields, "loudness", PLIM_FIELD_TEXT,
                    has_loudness ? loudness_words[loudness] : NULL);
    plim_fields_add_truth(fields, "over_ceiling", has_ceiling,
                          verdict.outcomes[PLIM_LIMIT_TRUE_PEAK] != PLIM_OUTCOME_MET);
    add_decibels(fields, "gain", has_gain, verdict.gain_db);
    plim_fields_add_truth(fields, "gain_fits", has_gain && has_ceiling,
                          verdict.gain_breaks != PLIM_LIMIT_TRUE_PEAK);
}

/// The part of a verdict whose columns come after all those of the first release.
static void add_misses(GArray* fields, const PlimResult* result, const PlimSpec* spec)
{
    static const char* const names[PLIM_LIMIT_COUNT] = {
        [PLIM_LIMIT_LOUDNESS] = "integrated",       [PLIM_LIMIT_TRUE_PEAK] = "true_peak",
        [PLIM_LIMIT_SHORT_TERM] = "max_short_term", [PLIM_LIMIT_RMS] = "rms",
        [PLIM_LIMIT_SAMPLE_PEAK] = "sample_peak",   [PLIM_LIMIT_NOISE_FLOOR] = "noise_floor",
        [PLIM_LIMIT_PAUSE_NOISE] = "pause_noise",
    };
    const PlimMeasurement measurement = plim_result_measurement(result);
    const PlimVerdict verdict = plim_spec_judge(spec, &measurement);
    const bool has_short_term = plim_spec_has(spec, PLIM_LIMIT_SHORT_TERM);
    g_autoptr(GString) missed = g_string_new(measurement.is_complete ? "" : "complete");
    for (PlimLimitKind kind = 0; kind < PLIM_LIMIT_COUNT; ++kind) {
        if (verdict.outcomes[kind] != PLIM_OUTCOME_MET) {
            g_string_append_printf(missed, "%s%s", missed->len ? "\n" : "", names[kind]);
        }
    }
    add_decibels(fields, "short_term_limit", has_short_term, spec->limits.short_term_lufs);
    plim_fields_add_truth(fields, "over_short_term", result->is_measured && has_short_term,
                          verdict.outcomes[PLIM_LIMIT_SHORT_TERM] != PLIM_OUTCOME_MET);
    plim_fields_add(fields, "missed", PLIM_FIELD_LIST, result->is_measured ? missed->str : NULL);
}

/// The first that the result misses, so that a reader of `verdict` alone gets no false pass.
static const PlimSpec* find_deciding_spec(const PlimResult* result, const PlimSetup* setup)
{
    const PlimMeasurement measurement = plim_result_measurement(result);
    const uint32_t index = plim_specs_find_failed(setup->specs, setup->spec_count, &measurement);
    return &setup->specs[index < setup->spec_count ? index : 0];
}

static void add_each_verdict(GArray* fields, const PlimResult* result, const PlimSetup* setup)
{
    GPtrArray* const rows = plim_fields_add_rows(fields, "verdicts");
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        GArray* const row = plim_fields_new();
        plim_fields_add(row, "preset", PLIM_FIELD_TEXT, setup->specs[i].key);
        add_verdict(row, result, &setup->specs[i]);
        add_misses(row, result, &setup->specs[i]);
        g_ptr_array_add(rows, row);
    }
}

GArray* plim_fields_of_band(const PlimResult* result, const PlimOptions* options, uint32_t band)
{
    const PlimBandFigures figures = plim_balance_read(
        &result->balance, options->reference ? &options->reference_balance : NULL, band);
    GArray* const fields = plim_fields_new();
    plim_fields_add_number(fields, "hz", true, plim_band_hz(band), 2);
    add_known(fields, "level", figures.level_dbfs);
    plim_fields_add_number(fields, "correlation", !isnan(figures.correlation),
                           (double)figures.correlation, 3);
    add_known(fields, "mono_loss", figures.mono_loss_db);
    if (options->reference) {
        add_known(fields, "difference", figures.difference_db);
    }
    if (options->tracks) {
        add_known(fields, "share", result->track ? result->track->shares_percent[band] : NAN);
    }
    return fields;
}

static void add_spectrum(GArray* fields, const PlimResult* result, const PlimOptions* options)
{
    if (options->reference) {
        plim_fields_add(fields, "reference", PLIM_FIELD_PATH, plim_input_path(options->reference));
    }
    if (!result->is_measured) {
        plim_fields_add(fields, "spectrum", PLIM_FIELD_LITERAL, NULL);
        return;
    }
    GPtrArray* const rows = plim_fields_add_rows(fields, "spectrum");
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        g_ptr_array_add(rows, plim_fields_of_band(result, options, band));
    }
}

/// One that is printed as 0 has no band worth naming.
static bool is_any_cover(const PlimCover* cover)
{
    return cover && cover->percent >= 0.005F;
}

/// `cover` may be null. The names are those of its file, its percentage and its band.
static void add_cover(GArray* fields, const char* const names[3], const PlimCover* cover,
                      const char* path)
{
    plim_fields_add(fields, names[0], PLIM_FIELD_PATH, path);
    add_known(fields, names[1], cover ? cover->percent : NAN);
    plim_fields_add_number(fields, names[2], is_any_cover(cover),
                           cover ? plim_band_hz(cover->band) : 0.0, 2);
}

/// JSON has the list. A row of CSV has room only for the track that covers most.
static void add_covers(GArray* fields, const PlimTrackResult* track, const PlimOptions* options)
{
    static const char* const row_names[] = {"file", "percent", "hz"};
    static const char* const column_names[] = {"covered_by", "covered_percent", "covered_hz"};
    PlimJobInput* const* const inputs = (PlimJobInput* const*)options->inputs->pdata;
    if (options->form != PLIM_FORM_JSON) {
        const PlimCover* const most = track && track->cover_count > 0 ? track->covers : NULL;
        add_cover(fields, column_names, most,
                  is_any_cover(most) ? plim_input_path(inputs[most->track]) : NULL);
    } else if (!track) {
        plim_fields_add(fields, "covered_by", PLIM_FIELD_LITERAL, NULL);
    } else {
        GPtrArray* const rows = plim_fields_add_rows(fields, "covered_by");
        for (uint32_t i = 0; i < track->cover_count; ++i) {
            const PlimCover* const cover = &track->covers[i];
            GArray* const row = plim_fields_new();
            add_cover(row, row_names, cover, plim_input_path(inputs[cover->track]));
            g_ptr_array_add(rows, row);
        }
    }
}

static void add_track(GArray* fields, const PlimTrackResult* track, const PlimOptions* options)
{
    add_known(fields, "active", track ? track->active_percent : NAN);
    add_known(fields, "margin", track ? track->margin_lu : NAN);
    add_known(fields, "mix_loudness", track ? track->mix_loudness_lufs : NAN);
    add_covers(fields, track, options);
}

GArray* plim_fields_of_result(const PlimResult* result, const PlimOptions* options)
{
    const PlimSetup* const setup = &options->setup;
    const PlimSpec* const spec = find_deciding_spec(result, setup);
    GArray* const fields = plim_fields_new();
    plim_fields_add(fields, "file", PLIM_FIELD_PATH,
                    result->input ? plim_input_path(result->input) : NULL);
    add_figures(fields, result);
    add_notes(fields, result);
    if (options->album) {
        plim_fields_add_truth(fields, "album", true, !result->input);
    }
    if (setup->spec_count > 0) {
        add_verdict(fields, result, spec);
    }
    if (options->events) {
        plim_fields_add_number(fields, "events_omitted", result->events != NULL,
                               result->events ? (double)result->events->omitted_count : 0.0, 0);
    }
    add_stats(fields, result);
    if (options->join) {
        add_joined(fields, result->input);
    }
    if (setup->spec_count > 0) {
        add_misses(fields, result, spec);
    }
    if (setup->spec_count > 1) {
        plim_fields_add(fields, "preset", PLIM_FIELD_TEXT, spec->key);
        add_each_verdict(fields, result, setup);
    }
    add_pauses(fields, result);
    if (options->tracks) {
        add_track(fields, result->track, options);
    }
    if (options->spectrum) {
        add_spectrum(fields, result, options);
    }
    return fields;
}

GArray* plim_fields_of_event(const PlimResult* result, const PlimEvent* event)
{
    GArray* const fields = plim_event_fields(event, &result->layout, result->duration_s, 3);
    plim_fields_add_number(
        fields, "true_peak", event->kind == PLIM_EVENT_CEILING,
        event->size + (result->events ? (double)result->events->ceiling_dbtp : 0.0), 2);
    return fields;
}

uint32_t plim_fields_event_count(const PlimResult* result, const PlimOptions* options)
{
    return options->events && result->events ? result->events->count : 0;
}
