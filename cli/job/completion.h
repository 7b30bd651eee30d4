// The scripts with which a shell completes the command line. They are written from the options
// themselves and from the tables that their values are checked against.
#ifndef PLIM_CLI_JOB_COMPLETION_H
#define PLIM_CLI_JOB_COMPLETION_H

#include <glib.h>

/// `entries` ends with one that has no name. Returns null with `error` set for a shell other than
/// "bash" and "zsh". Free the text with g_free().
char* plim_completion_script(const char* shell, const GOptionEntry* entries, GError** error);

#endif
