// A file that is written in full or not at all. Until it is committed, an earlier file of that
// name stays whole, and nothing new shows beside it. Pipes, devices and "-" are written directly.
#ifndef PLIM_FILES_BASE_OUTPUT_FILE_H
#define PLIM_FILES_BASE_OUTPUT_FILE_H

#include <glib.h>

#include <stdbool.h>
#include <stddef.h>

typedef struct PlimOutputFile PlimOutputFile;

/// Returns null with `error` set.
PlimOutputFile* plim_output_file_new(const char* path, GError** error);

/// Throws away what was not committed.
void plim_output_file_free(PlimOutputFile* file);

/// A failure is kept for the commit to report.
void plim_output_file_write(PlimOutputFile* file, const void* bytes, size_t size);

bool plim_output_file_commit(PlimOutputFile* file, GError** error);

#endif
