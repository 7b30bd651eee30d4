#include "cli/output/report_file.h"

#include "cli/output/outputs.h"
#include "files/base/source.h"
#include "files/base/speakers.h"
#include "files/base/text.h"

static char* describe_format(const PlimResult* result)
{
    g_autofree char* layout = plim_speakers_text(&result->layout);
    const uint32_t count = result->layout.channel_count;
    g_autofree char* channels = count > 1
                                    ? g_strdup_printf("%u channels: %s", count, layout)
                                    : g_strdup(result->dual_mono_count ? "dual mono" : "mono");
    return g_strdup_printf("%s%s%g kHz, %s", result->format ? result->format : "",
                           result->format ? ", " : "", result->rate_hz / 1000.0, channels);
}

/// The warnings belong on a page that is handed on by itself.
static char** make_notes(const PlimResult* result)
{
    g_autoptr(GStrvBuilder) notes = g_strv_builder_new();
    for (guint i = 0; i < result->warnings->len; ++i) {
        g_autofree char* warning = plim_text_for_terminal(result->warnings->pdata[i]);
        g_autofree char* note = g_strdup_printf("Note: it %s.", warning);
        g_strv_builder_add(notes, note);
    }
    return g_strv_builder_end(notes);
}

bool plim_report_file_write(PlimOutputFile* file, const PlimOptions* options, PlimResult* result,
                            PlimEngine* engine, GError** error)
{
    const PlimSetup* const setup = &options->setup;
    const PlimStore* const store = plim_engine_store(engine);
    if (plim_store_span(store).first > 0) {
        plim_result_warn(result,
                         "is over four hours long, so the report's graph shows only the end");
    }
    const PlimLimits limits = plim_setup_settings(setup).limits;
    g_autofree char* name =
        g_path_get_basename(plim_path_is_standard(result->path) ? "Standard input" : result->path);
    g_autofree char* title = plim_text_for_terminal(name);
    g_autofree char* subtitle = describe_format(result);
    g_auto(GStrv) notes = make_notes(result);
    const PlimSurveyFigures survey = plim_survey_read(&result->survey);
    const PlimReport report = {
        .title = title,
        .subtitle = subtitle,
        .notes = (const char* const*)notes,
        .layout = &result->layout,
        .readings = plim_engine_read(engine),
        .store = store,
        .histogram = plim_gating_histogram(plim_engine_gating(engine)),
        .events = result->events,
        .limits = &limits,
        .specs = setup->specs,
        .spec_count = setup->spec_count,
        .survey = &survey,
        .shortfall = result->shortfall,
    };
    PlimReportFormat format = PLIM_REPORT_PNG;
    plim_output_report_format(options->report_pattern, &format);

    // The views are written for one thread.
    static GMutex mutex;
    g_mutex_lock(&mutex);
    g_autoptr(GBytes) bytes = plim_report_render(&report, format, error);
    g_mutex_unlock(&mutex);
    if (!bytes) {
        return false;
    }
    plim_output_file_write(file, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    return plim_output_file_commit(file, error);
}
