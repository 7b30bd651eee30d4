// The window's report, drawn for a file.
#ifndef PLIM_CLI_OUTPUT_REPORT_FILE_H
#define PLIM_CLI_OUTPUT_REPORT_FILE_H

#include "cli/job/options.h"
#include "cli/job/result.h"
#include "dsp/engine.h"
#include "files/base/output_file.h"
#include "files/reader.h"

#include <stdbool.h>

/// Writes and commits the report of a result with events, from its finished engine and reader.
bool plim_report_file_write(PlimOutputFile* file, const PlimOptions* options, PlimResult* result,
                            PlimEngine* engine, PlimReader* reader, GError** error);

#endif
