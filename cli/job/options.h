// The command line, checked and turned into typed values. Any thread may read the result.
#ifndef PLIM_CLI_JOB_OPTIONS_H
#define PLIM_CLI_JOB_OPTIONS_H

#include "cli/job/controls.h"
#include "cli/job/inputs.h"
#include "dsp/base/layout.h"
#include "dsp/delivery/balance.h"
#include "files/selection.h"

#include <glib.h>

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PLIM_FORM_TABLE,
    PLIM_FORM_JSON,
    PLIM_FORM_CSV,
    PLIM_FORM_NONE, ///< The log has standard output
} PlimForm;

typedef struct {
    char* answer;      ///< The text of --help or the like. When it is set, nothing else is.
    GPtrArray* inputs; ///< Of PlimJobInput: at least one
    uint32_t jobs;
    PlimForm form;
    bool album;
    bool events;
    bool spectrum;
    PlimJobInput* reference;       ///< Null unless one was named
    PlimBalance reference_balance; ///< Set once that has been measured
    bool reference_is_partial;
    bool tracks;
    PlimJobInput* mix; ///< Null unless one was named
    GArray* mix_slots; ///< Of PlimTrackSlot, once that has been measured
    bool join;
    PlimStreamList streams; ///< Empty for the default
    PlimChannelChoice channels;
    PlimLayout layout; ///< Of no channels, unless it overrides the files' own
    PlimSetup setup;
    GPtrArray* warnings; ///< Of strings, about the options themselves
    char* log_pattern;   ///< This and the next are null unless asked for; see cli/output/outputs.h
    char* report_pattern;
    char** readings; ///< The log's port symbols, ended by a null
    double interval_s;
} PlimOptions;

/// Fills zeroed `options`, which must be cleared afterwards even if it fails.
bool plim_options_parse(char** arguments, PlimOptions* options, GError** error);
void plim_options_clear(PlimOptions* options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlimOptions, plim_options_clear)

#endif
