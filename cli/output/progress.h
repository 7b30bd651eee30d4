// One line of progress on standard error, if that is a terminal. It is rubbed out again.
#ifndef PLIM_CLI_OUTPUT_PROGRESS_H
#define PLIM_CLI_OUTPUT_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool is_wanted;
    int columns; ///< Of the line that is showing
} PlimProgress;

/// `is_logging` says that other threads write to standard output, which may be the same terminal.
void plim_progress_init(PlimProgress* progress, bool is_logging);

/// `file` counts from 1, and `measured_s` is how much of it has been measured. `percent` is of
/// the whole work, and 0 when that is not known.
void plim_progress_show(PlimProgress* progress, uint32_t file, uint32_t file_count,
                        uint32_t percent, uint32_t measured_s);

void plim_progress_hide(PlimProgress* progress);

#endif
