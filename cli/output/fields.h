// Results and events as named fields. JSON, CSV and the table all print these, so they agree.
// The names and their order are released: add to the end, and change nothing.
#ifndef PLIM_CLI_OUTPUT_FIELDS_H
#define PLIM_CLI_OUTPUT_FIELDS_H

#include "cli/job/options.h"
#include "cli/job/result.h"

#include <glib.h>

typedef enum {
    PLIM_FIELD_LITERAL, ///< A number, true or false
    PLIM_FIELD_TEXT,
    PLIM_FIELD_PATH,
    PLIM_FIELD_LIST, ///< Texts with a line feed between them
    PLIM_FIELD_ROWS, ///< Arrays of fields, the first of which names its row
} PlimFieldKind;

typedef struct {
    const char* name;
    PlimFieldKind kind;
    char* text;      ///< Valid UTF-8, or null for no value
    GPtrArray* rows; ///< In its place for PLIM_FIELD_ROWS
} PlimField;

/// Each returns an array of PlimField, whose names depend only on the options.
GArray* plim_fields_of_result(const PlimResult* result, const PlimOptions* options);
GArray* plim_fields_of_event(const PlimResult* result, const PlimEvent* event);

/// The text of the field with this name.
const char* plim_fields_find(const GArray* fields, const char* name);

/// The events to print for a result.
uint32_t plim_fields_event_count(const PlimResult* result, const PlimOptions* options);

/// When an event starts and ends.
double plim_event_start_s(const PlimEvent* event);
double plim_event_end_s(const PlimResult* result, const PlimEvent* event);

#endif
