#include "cli/output/outputs.h"

#include "files/base/error.h"
#include "files/base/source.h"
#include "files/folder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char* plim_output_name(const char* pattern, const PlimJobInput* input)
{
    g_auto(GStrv) parts = g_strsplit(pattern, "{}", 0);
    return g_strjoinv(input->stem, parts);
}

PlimOutputFile* plim_output_open(const char* path, GError** error)
{
    g_autofree char* folder = g_path_get_dirname(path);
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        plim_fail(error, "cannot make the folder for %s: %s", path, g_strerror(errno));
        return NULL;
    }
    return plim_output_file_new(path, error);
}

bool plim_output_report_format(const char* path, PlimReportFormat* format)
{
    g_autofree char* lower = g_ascii_strdown(path, -1);
    *format = g_str_has_suffix(lower, ".pdf") ? PLIM_REPORT_PDF : PLIM_REPORT_PNG;
    return *format == PLIM_REPORT_PDF || g_str_has_suffix(lower, ".png");
}

/// The real path of the part that exists, and then the rest. Null if a ".." follows a folder that
/// is yet to be made, since there is no telling now which file that will be.
static char* resolve(const char* path)
{
    g_autofree char* start = g_strdup(path);
    g_autofree char* rest = g_strdup("");
    g_autofree char* real = NULL;
    while (!(real = realpath(start, NULL)) && strcmp(start, ".") != 0 && strcmp(start, "/") != 0) {
        g_autofree char* name = g_path_get_basename(start);
        g_autofree char* earlier_start = start;
        g_autofree char* earlier_rest = rest;
        start = g_path_get_dirname(earlier_start);
        rest = g_build_filename(strcmp(name, ".") == 0 ? "" : name, earlier_rest, NULL);
        if (strcmp(name, "..") == 0) {
            return NULL;
        }
    }
    return g_build_filename(real ? real : start, rest, NULL);
}

/// Text that is the same for all the names of one file, whether it exists yet or not. Null for a
/// device, which any number may share. `standard_fd` is what "-" means.
static char* identify(const char* path, int standard_fd)
{
    struct stat status;
    if ((plim_path_is_standard(path) ? fstat(standard_fd, &status) : stat(path, &status)) == 0) {
        const bool is_shared = S_ISCHR(status.st_mode) || S_ISSOCK(status.st_mode);
        return is_shared
                   ? NULL
                   : g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
    }
    return resolve(path);
}

/// Marks a file as having a use, and returns the use that it already had, if any.
static const char* claim(GHashTable* uses, const char* path, int standard_fd, const char* use)
{
    char* const identity = identify(path, standard_fd);
    const char* const earlier = identity ? g_hash_table_lookup(uses, identity) : NULL;
    if (identity && !earlier) {
        g_hash_table_insert(uses, identity, g_strdup(use));
    } else {
        g_free(identity);
    }
    return earlier;
}

static bool check_pattern(const PlimOptions* options, const char* option, const char* pattern,
                          GHashTable* uses, GError** error)
{
    if (*pattern == '\0') {
        return plim_fail(error, "%s needs a file name", option);
    }
    if (options->inputs->len > 1 && !strstr(pattern, "{}")) {
        return plim_fail(error,
                         "with several files, put {} in the name after %s, to stand for "
                         "each file's own name",
                         option);
    }
    for (guint i = 0; i < options->inputs->len; ++i) {
        const PlimJobInput* const input = options->inputs->pdata[i];
        g_autofree char* path = plim_output_name(pattern, input);
        g_autofree char* use = g_strdup_printf("the %s of %s", option + strlen("--"), input->label);
        g_autofree char* resolved = resolve(path);
        if (!resolved) {
            return plim_fail(error, "%s will not write to %s, which has .. after a missing folder",
                             option, path);
        }
        const char* const earlier = claim(uses, path, STDOUT_FILENO, use);
        if (earlier || (!plim_path_is_standard(path) && plim_file_is_audio(path))) {
            return plim_fail(error, "%s will not write to %s, which is %s", option, path,
                             earlier ? earlier : "an audio file");
        }
    }
    return true;
}

bool plim_outputs_check(const PlimOptions* options, GError** error)
{
    const char* const log = options->log_pattern;
    const char* const report = options->report_pattern;
    PlimReportFormat format = PLIM_REPORT_PNG;
    if (report && !plim_output_report_format(report, &format)) {
        return plim_fail(error, "a report's name must end in .png or .pdf, unlike '%s'", report);
    }
    if (!log && !report) {
        return true;
    }
    g_autoptr(GHashTable) uses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint i = 0; i < options->inputs->len; ++i) {
        const PlimJobInput* const input = options->inputs->pdata[i];
        for (guint k = 0; k < input->paths->len; ++k) {
            claim(uses, input->paths->pdata[k], STDIN_FILENO, "an input");
        }
    }
    if (options->reference) {
        claim(uses, plim_input_path(options->reference), STDIN_FILENO, "an input");
    }
    if (options->mix) {
        claim(uses, plim_input_path(options->mix), STDIN_FILENO, "an input");
    }
    if (options->form != PLIM_FORM_NONE) {
        claim(uses, "-", STDOUT_FILENO, "where the figures go");
    }
    return (!log || check_pattern(options, "--log", log, uses, error)) &&
           (!report || check_pattern(options, "--report", report, uses, error));
}
