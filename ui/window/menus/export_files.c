#include "ui/window/menus/export_files.h"

#include "files/base/error.h"
#include "files/base/output_file.h"
#include "ui/report/csv.h"
#include "ui/report/report.h"
#include "ui/report/tracks_csv.h"
#include "ui/views/tracks/tracks.h"
#include "ui/window/menus/preset_menu.h"

#include <string.h>

/// The plugin is not told its project's name, so the report takes its file's.
static char* make_title(const char* path)
{
    char* const title = g_filename_display_basename(path);
    char* const dot = strrchr(title, '.');
    if (dot && dot != title) {
        *dot = '\0';
    }
    return title;
}

static GBytes* render_report(const PlimModel* model, const PlimEventList* events,
                             PlimReportFormat format, const char* path, bool* lacks_glyphs,
                             GError** error)
{
    g_autofree char* title = make_title(path);
    const PlimText subtitle = plim_format("%s%s", model->variant->name,
                                          model->data.settings.dual_mono ? " as dual mono" : "");
    const PlimText preset = plim_preset_name_limits(model);
    PlimSpec spec = plim_spec_of_limits(&model->data.settings.limits,
                                        !model->data.hides_target && !model->data.service);
    spec.label = preset.text[0] ? preset.text : NULL;
    // A report is of the whole programme, so the spectrum of a part of it is left out.
    PlimPassage programme;
    const bool has_spectrum = plim_mix_state_programme(&model->mix, &programme);
    const PlimReference* const reference = plim_mix_reference(&model->data);
    const PlimBalance ours = plim_passage_balance(&programme);
    const PlimBalance theirs = plim_passage_balance(reference ? &reference->passage : &programme);
    const PlimReport report = {
        .title = title,
        .subtitle = subtitle.text,
        .layout = model->data.layout,
        .readings = &model->feed.latest,
        .store = model->data.history.store,
        .histogram = model->data.histogram,
        .events = events,
        .specs = &spec,
        .spec_count = 1,
        .service = model->data.service,
        .has_side_chain = (model->feed.latest.status & PLIM_STATUS_HAS_SIDE_CHAIN) &&
                          model->data.side_chain_state != PLIM_SIDE_CHAIN_LATE,
        .balance = has_spectrum ? &ours : NULL,
        .reference = has_spectrum && reference ? &theirs : NULL,
        .reference_name = reference ? reference->name : NULL,
    };
    *lacks_glyphs = plim_report_lacks_glyphs(&report);
    return plim_report_render(&report, format, error);
}

static GBytes* make_contents(const PlimModel* model, PlimExportKind kind, const char* path,
                             bool* lacks_glyphs, GError** error)
{
    const PlimStore* const store = model->data.history.store;
    if (kind == PLIM_EXPORT_HISTORY) {
        return plim_csv_of_history(store, model->data.has_side_chain, model->browser.scratch);
    }
    PlimEventList* const events = g_new(PlimEventList, 1);
    plim_events_scan(events, store, model->data.settings.limits.ceiling_dbtp);
    GBytes* const contents =
        kind == PLIM_EXPORT_EVENTS
            ? plim_csv_of_events(events, model->data.layout)
            : render_report(model, events,
                            kind == PLIM_EXPORT_PDF ? PLIM_REPORT_PDF : PLIM_REPORT_PNG, path,
                            lacks_glyphs, error);
    g_free(events);
    return contents;
}

/// A pipe or a device could keep the window waiting, so only an ordinary file is written.
static bool replace_file(const char* path, GBytes* contents, GError** error)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        return plim_fail(error, "Not an ordinary file");
    }
    PlimOutputFile* const file = plim_output_file_new(path, error);
    if (!file) {
        return false;
    }
    plim_output_file_write(file, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
    const bool is_written = plim_output_file_commit(file, error);
    plim_output_file_free(file);
    return is_written;
}

static bool write_tracks(const PlimViewData* data, const char* path, GError** error)
{
    if (!plim_view_shows_tracks(data)) {
        return plim_fail(error, "The Tracks page has to be shown");
    }
    if (!data->tracks->is_current) {
        return plim_fail(error, "The Tracks' figures are not up to date. Try again in a moment");
    }
    if (plim_tracks_count(data->tracks) == 0) {
        return plim_fail(error, "There are no Tracks");
    }
    g_autoptr(GBytes) contents = plim_csv_of_tracks(data->tracks->table);
    return replace_file(path, contents, error);
}

bool plim_export_write(const PlimModel* model, PlimExportKind kind, const char* path,
                       bool* lacks_glyphs, GError** error)
{
    *lacks_glyphs = false;
    if (kind == PLIM_EXPORT_TRACKS) {
        return write_tracks(&model->data, path, error);
    }
    if (!plim_mirror_is_complete(model->feed.mirror)) {
        g_set_error_literal(
            error, G_FILE_ERROR, G_FILE_ERROR_AGAIN,
            "The history is still on its way from the plugin. Try again in a moment");
        return false;
    }
    g_autoptr(GBytes) contents = make_contents(model, kind, path, lacks_glyphs, error);
    return contents && replace_file(path, contents, error);
}
