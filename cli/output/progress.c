#include "cli/output/progress.h"

#include <glib.h>

#include <stdio.h>
#include <unistd.h>

void plim_progress_init(PlimProgress* progress, bool is_logging)
{
    *progress = (PlimProgress){isatty(STDERR_FILENO) && !(is_logging && isatty(STDOUT_FILENO)), 0};
}

void plim_progress_show(PlimProgress* progress, uint32_t file, uint32_t file_count,
                        uint32_t percent, uint32_t measured_s)
{
    if (!progress->is_wanted) {
        return;
    }
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_printf(line, "Measuring file %u of %u, at %u:%02u", file, file_count, measured_s / 60,
                    measured_s % 60);
    if (percent) {
        g_string_append_printf(line, " (%u %% done)", percent);
    }
    progress->columns = MAX(progress->columns, (int)line->len);
    fprintf(stderr, "\r%-*s", progress->columns, line->str);
}

void plim_progress_hide(PlimProgress* progress)
{
    if (progress->columns) {
        fprintf(stderr, "\r%*s\r", progress->columns, "");
        progress->columns = 0;
    }
}
