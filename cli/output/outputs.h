// The names of the logs and reports, and the checks that writing them destroys nothing.
#ifndef PLIM_CLI_OUTPUT_OUTPUTS_H
#define PLIM_CLI_OUTPUT_OUTPUTS_H

#include "cli/job/options.h"
#include "files/base/output_file.h"
#include "ui/report/report.h"

#include <stdbool.h>

/// `pattern` with each {} replaced by the input's stem. Free it with g_free().
char* plim_output_name(const char* pattern, const PlimJobInput* input);

/// Makes the folders that `path` needs, and opens it. Returns null with `error` set.
PlimOutputFile* plim_output_open(const char* path, GError** error);

/// Returns false unless `path` ends in .png or .pdf.
bool plim_output_report_format(const char* path, PlimReportFormat* format);

/// Fails if any output would replace an input, another output or any other audio file.
bool plim_outputs_check(const PlimOptions* options, GError** error);

#endif
