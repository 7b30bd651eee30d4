#include "cli/output/report_file.h"

#include "cli/output/outputs.h"
#include "files/base/source.h"
#include "files/base/speakers.h"
#include "files/base/text.h"

/// It names the part that was chosen, since the checksum is of the whole file.
static char* describe_format(const PlimOptions* options, const PlimResult* result)
{
    GString* const text = g_string_new(result->format);
    g_string_append_printf(text, ", %g kHz, ", result->rate_hz / 1000.0);
    if (result->layout.channel_count > 1) {
        g_autofree char* layout = plim_speakers_text(&result->layout);
        g_string_append_printf(text, "%u channels: %s", result->layout.channel_count, layout);
    } else {
        g_string_append(text, result->dual_mono_count ? "dual mono" : "mono");
    }
    for (uint32_t i = 0; i < options->streams.count; ++i) {
        const char* const heading =
            options->streams.count > 1 ? ". Audio streams " : ". Audio stream ";
        g_string_append_printf(text, "%s%u", i ? ", " : heading, options->streams.streams[i]);
    }
    for (uint32_t i = 0; i < options->channels.count; ++i) {
        g_string_append_printf(text, "%s%u",
                               i ? ", " : ". Channels chosen: ", options->channels.indices[i] + 1U);
    }
    return g_string_free(text, FALSE);
}

static char* name_file(const char* path)
{
    g_autofree char* name =
        g_path_get_basename(plim_path_is_standard(path) ? "Standard input" : path);
    return plim_text_for_terminal(name);
}

/// The checksums, and the warnings, which belong on a page that is handed on by itself.
static char** make_notes(const PlimOptions* options, const PlimResult* result, PlimReader* reader)
{
    g_autoptr(GStrvBuilder) notes = g_strv_builder_new();
    const GPtrArray* const paths = result->input->paths;
    for (guint i = 0; i < paths->len; ++i) {
        g_autofree char* name = paths->len > 1 ? name_file(paths->pdata[i]) : NULL;
        g_autofree char* note = g_strdup_printf("SHA-256 %s%s%s", plim_reader_sha256(reader, i),
                                                name ? "  " : "", name ? name : "");
        g_strv_builder_add(notes, note);
    }
    for (guint i = 0; i < result->warnings->len; ++i) {
        g_autofree char* warning = plim_text_for_terminal(result->warnings->pdata[i]);
        g_autofree char* note = g_strdup_printf("Note: it %s.", warning);
        g_strv_builder_add(notes, note);
    }
    if (options->reference_is_partial) {
        g_strv_builder_add(notes, "Note: the reference was measured only in part.");
    }
    return g_strv_builder_end(notes);
}

bool plim_report_file_write(PlimOutputFile* file, const PlimOptions* options, PlimResult* result,
                            PlimEngine* engine, PlimReader* reader, GError** error)
{
    const PlimSetup* const setup = &options->setup;
    const PlimStore* const store = plim_engine_store(engine);
    if (plim_store_span(store).first > 0) {
        plim_result_warn(result,
                         "is over four hours long, so the report's graph shows only the end");
    }
    g_autofree char* title = result->input->paths->len > 1
                                 ? plim_text_for_terminal(result->input->stem)
                                 : name_file(plim_input_path(result->input));
    g_autofree char* subtitle = describe_format(options, result);
    g_auto(GStrv) notes = make_notes(options, result, reader);
    const PlimStatsFigures stats = plim_stats_read(&result->stats);
    g_autofree char* reference_name =
        options->reference ? name_file(plim_input_path(options->reference)) : NULL;
    const PlimReport report = {
        .title = title,
        .subtitle = subtitle,
        .notes = (const char* const*)notes,
        .layout = &result->layout,
        .readings = plim_engine_read(engine),
        .store = store,
        .histogram = plim_gating_histogram(plim_engine_gating(engine)),
        .events = result->events,
        .specs = setup->specs,
        .spec_count = setup->spec_count,
        .stats = &stats,
        .balance = options->spectrum ? &result->balance : NULL,
        .reference = options->reference ? &options->reference_balance : NULL,
        .reference_name = reference_name,
        .shortfall = result->shortfall,
    };
    PlimReportFormat format = PLIM_REPORT_PNG;
    plim_output_report_format(options->report_pattern, &format);

    // The views are written for one thread.
    static GMutex mutex;
    g_mutex_lock(&mutex);
    g_autoptr(GBytes) bytes = plim_report_render(&report, format, error);
    const bool lacks_glyphs = plim_report_lacks_glyphs(&report);
    g_mutex_unlock(&mutex);
    if (lacks_glyphs) {
        plim_result_warn(result, "has a report that shows boxes in a name, because no installed "
                                 "font has those characters");
    }
    if (!bytes) {
        return false;
    }
    plim_output_file_write(file, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    return plim_output_file_commit(file, error);
}
