#include "cli/output/report_file.h"

#include "cli/output/outputs.h"
#include "files/base/source.h"
#include "files/base/text.h"

/// The format, and then the warnings, which belong on a page that is handed on by itself.
static char* make_subtitle(const PlimOptions* options, const PlimResult* result)
{
    GString* const text = g_string_new(NULL);
    const uint32_t channel_count = result->layout.channel_count;
    g_string_printf(text, "%g kHz, ", result->rate_hz / 1000.0);
    if (channel_count > 1) {
        g_string_append_printf(text, "%u channels", channel_count);
    } else {
        const bool is_dual = plim_controls_settings(&options->setup.controls).dual_mono;
        g_string_append(text, is_dual ? "dual mono" : "mono");
    }
    for (guint i = 0; i < result->warnings->len; ++i) {
        g_string_append_printf(text, ". It %s", (const char*)result->warnings->pdata[i]);
    }
    return g_string_free(text, FALSE);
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
    g_autofree char* subtitle = make_subtitle(options, result);
    const PlimReport report = {
        .title = title,
        .subtitle = subtitle,
        .layout = &result->layout,
        .readings = plim_engine_read(engine),
        .store = store,
        .histogram = plim_gating_histogram(plim_engine_gating(engine)),
        .events = result->events,
        .limits = &limits,
        .specs = setup->specs,
        .spec_count = setup->spec_count,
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
