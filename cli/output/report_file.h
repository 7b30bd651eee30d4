// The window's report, drawn for a file.
#ifndef PLIM_CLI_REPORT_FILE_H
#define PLIM_CLI_REPORT_FILE_H

#include "cli/options.h"
#include "cli/output_file.h"
#include "cli/result.h"
#include "dsp/engine.h"

#include <stdbool.h>

/// Writes and commits the report of a result with events, and the finished engine it came from.
bool plim_report_file_write(PlimOutputFile* file, const PlimOptions* options, PlimResult* result,
                            PlimEngine* engine, GError** error);

#endif
