// The programmes that the arguments stand for: files, the files in folders, or files joined.
#ifndef PLIM_CLI_JOB_INPUTS_H
#define PLIM_CLI_JOB_INPUTS_H

#include <glib.h>

#include <stdbool.h>

typedef struct {
    GPtrArray* paths; ///< Of strings: one, or the mono files that are joined
    char* label;      ///< Its name in the table and in messages
    char* stem;       ///< What {} stands for in the name of a report or log
    GError* error;    ///< Set if it is a folder that could not be listed
} PlimJobInput;

PlimJobInput* plim_input_new(const char* path);
void plim_input_free(PlimJobInput* input);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimJobInput, plim_input_free)

static inline const char* plim_input_path(const PlimJobInput* input)
{
    return input->paths->pdata[0];
}

/// Returns an array of at least one PlimJobInput for `arguments`, which must not be empty.
/// `warnings` gets a line for each file in a folder that the user might miss.
GPtrArray* plim_inputs_gather(char* const* arguments, bool join, GPtrArray* warnings);

#endif
