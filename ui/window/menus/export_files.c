#include "ui/window/menus/export_files.h"

#include "ui/report/csv.h"
#include "ui/report/report.h"
#include "ui/window/menus/preset_menu.h"

#include <glib/gstdio.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
                             PlimReportFormat format, const char* path, GError** error)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char* date = g_date_time_format(now, "%Y-%m-%d %H:%M");
    g_autofree char* title = make_title(path);
    const PlimText subtitle =
        plim_format("%s%s, %s", model->variant->name,
                    model->data.settings.dual_mono ? " as dual mono" : "", date);
    const PlimText preset = plim_preset_name_limits(model);
    const PlimReport report = {
        .title = title,
        .subtitle = subtitle.text,
        .layout = model->data.layout,
        .readings = &model->feed.latest,
        .store = model->data.history.store,
        .histogram = model->data.histogram,
        .events = events,
        .limits = &model->data.settings.limits,
        .limits_name = preset.text[0] ? preset.text : NULL,
        .judge_loudness = true,
        .judge_ceiling = true,
        .has_reference = model->feed.latest.status & PLIM_STATUS_HAS_REFERENCE,
    };
    return plim_report_render(&report, format, error);
}

static GBytes* make_contents(const PlimModel* model, PlimExportKind kind, const char* path,
                             GError** error)
{
    const PlimStore* const store = model->data.history.store;
    if (kind == PLIM_EXPORT_HISTORY) {
        return plim_csv_of_history(store, model->data.has_reference, model->browser.scratch);
    }
    PlimEventList* const events = g_new(PlimEventList, 1);
    plim_events_scan(events, store, model->data.settings.limits.ceiling_dbtp);
    GBytes* const contents =
        kind == PLIM_EXPORT_EVENTS
            ? plim_csv_of_events(events, model->data.layout)
            : render_report(model, events,
                            kind == PLIM_EXPORT_PDF ? PLIM_REPORT_PDF : PLIM_REPORT_PNG, path,
                            error);
    g_free(events);
    return contents;
}

/// Writes beside the file and then renames. A link is followed, and what is not a file that the
/// user may write is never replaced.
static bool replace_file(const char* path, GBytes* contents, GError** error)
{
    GStatBuf earlier;
    const bool exists = g_stat(path, &earlier) == 0;
    if (exists && (!S_ISREG(earlier.st_mode) || g_access(path, W_OK) != 0)) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_ACCES,
                            S_ISREG(earlier.st_mode) ? g_strerror(errno) : "Not an ordinary file");
        return false;
    }
    char* const target = realpath(path, NULL);
    gsize size = 0;
    const char* const bytes = g_bytes_get_data(contents, &size);
    const bool is_written =
        g_file_set_contents_full(target ? target : path, bytes, (gssize)size,
                                 G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                 exists ? (int)(earlier.st_mode & 0777) : 0666, error);
    free(target);
    return is_written;
}

bool plim_export_write(const PlimModel* model, PlimExportKind kind, const char* path,
                       GError** error)
{
    if (!plim_mirror_is_complete(model->feed.mirror)) {
        g_set_error_literal(
            error, G_FILE_ERROR, G_FILE_ERROR_AGAIN,
            "The history is still on its way from the plugin. Try again in a moment");
        return false;
    }
    g_autoptr(GBytes) contents = make_contents(model, kind, path, error);
    return contents && replace_file(path, contents, error);
}
