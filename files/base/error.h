// The command's errors. Each is a message for the user, and nothing tells them apart by code.
#ifndef PLIM_FILES_BASE_ERROR_H
#define PLIM_FILES_BASE_ERROR_H

#include <glib.h>

#include <stdbool.h>

/// Sets `error` and returns false.
bool plim_fail(GError** error, const char* format, ...) G_GNUC_PRINTF(2, 3);

#endif
