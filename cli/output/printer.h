// The forms in which results are printed. Each appends whole lines, so that results can be shown
// as they come, in the order of the arguments.
#ifndef PLIM_CLI_OUTPUT_PRINTER_H
#define PLIM_CLI_OUTPUT_PRINTER_H

#include "cli/job/options.h"
#include "cli/job/result.h"

#include <glib.h>

#include <stdbool.h>

typedef struct {
    const PlimOptions* options;
    GString* text;
    bool has_begun;        ///< A result has been printed
    bool is_last;          ///< No result follows this one
    uint32_t name_columns; ///< For the table
    GString* track_table; ///< The second table, of --tracks, which is printed after the last result
} PlimPrinter;

void plim_print_table(PlimPrinter* printer, const PlimResult* result);
void plim_print_json(PlimPrinter* printer, const PlimResult* result);
void plim_print_csv(PlimPrinter* printer, const PlimResult* result);

#endif
