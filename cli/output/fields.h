// Results and events as named fields. JSON, CSV and the table all print these, so they agree.
// The names and their order are released: add to the end, and change nothing.
#ifndef PLIM_CLI_OUTPUT_FIELDS_H
#define PLIM_CLI_OUTPUT_FIELDS_H

#include "cli/job/options.h"
#include "cli/job/result.h"
#include "ui/report/field.h"

/// Each returns an array of PlimField, whose names depend only on the options.
GArray* plim_fields_of_result(const PlimResult* result, const PlimOptions* options);
GArray* plim_fields_of_event(const PlimResult* result, const PlimEvent* event);
GArray* plim_fields_of_band(const PlimResult* result, const PlimOptions* options, uint32_t band);

/// The events to print for a result.
uint32_t plim_fields_event_count(const PlimResult* result, const PlimOptions* options);

#endif
