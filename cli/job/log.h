// The CSV of --log: the plugin's outputs, by their port symbols, at even steps of time.
#ifndef PLIM_CLI_JOB_LOG_H
#define PLIM_CLI_JOB_LOG_H

#include "dsp/base/readings.h"
#include "files/base/output_file.h"
#include "files/reader.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct PlimLog PlimLog;

/// Each symbol that can be logged, without a channel's number, and then null.
const char* plim_log_reading_symbol(uint32_t index);

/// Fails for a symbol that no file could have. One without its channel's number means them all.
bool plim_log_check_readings(char* const* symbols, GError** error);

/// Writes the header to `file`, which must outlive the log. Returns null with `error` set if
/// audio of this format lacks one of the readings.
PlimLog* plim_log_new(PlimOutputFile* file, char* const* symbols, double interval_s,
                      const PlimAudioFormat* format, GError** error);
void plim_log_free(PlimLog* log);

/// After how many frames in all the next row is due. It rises with every row.
uint64_t plim_log_due_frames(const PlimLog* log);

/// Writes the row for the moment after `frames` frames.
void plim_log_write(PlimLog* log, uint64_t frames, const PlimReadings* readings);

#endif
