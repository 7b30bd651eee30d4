// The window's report, drawn for a file.
#ifndef PLIM_CLI_OUTPUT_REPORT_FILE_H
#define PLIM_CLI_OUTPUT_REPORT_FILE_H

#include "cli/job/options.h"
#include "cli/job/result.h"
#include "dsp/engine.h"
#include "files/base/output_file.h"

#include <stdbool.h>

/// Writes and commits the report of a result with events, and the finished engine it came from.
bool plim_report_file_write(PlimOutputFile* file, const PlimOptions* options, PlimResult* result,
                            PlimEngine* engine, GError** error);

#endif
