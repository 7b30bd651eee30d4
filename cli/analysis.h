// Takes one file through the engine, and writes its log and report. Any number of threads may
// each do so at once.
#ifndef PLIM_CLI_ANALYSIS_H
#define PLIM_CLI_ANALYSIS_H

#include "cli/job/options.h"
#include "cli/job/result.h"

#include <stdatomic.h>
#include <stdint.h>

/// How far an analysis has come, for another thread to read.
typedef struct {
    _Atomic uint32_t thousandths; ///< Stays 0 for a pipe
    _Atomic uint32_t measured_s;
} PlimAnalysisProgress;

/// Measures the file that `result` names. Unless `album` is null it adds the file's blocks there,
/// under a lock that all analyses share.
void plim_analyse(const PlimOptions* options, PlimResult* result, PlimGating* album,
                  PlimAnalysisProgress* progress);

/// Measures the whole of the reference, whatever part of the inputs the options choose.
PlimResult* plim_analyse_reference(const PlimOptions* options);

/// Measures the mix as one of the tracks is measured. It is an error if that is incomplete.
PlimResult* plim_analyse_mix(const PlimOptions* options);

#endif
