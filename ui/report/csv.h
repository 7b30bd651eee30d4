// Fields, the history and the events as CSV, with a point as the decimal mark in every locale and
// an empty field where there is no reading.
#ifndef PLIM_UI_REPORT_CSV_H
#define PLIM_UI_REPORT_CSV_H

#include "dsp/history/events.h"
#include "dsp/history/gating.h"
#include "ui/report/field.h"

/// A cell that a spreadsheet reads as it stands, and never runs.
void plim_csv_append_cell(GString* text, const PlimField* field);

/// A line of the fields' values, or of their names.
void plim_csv_append_row(GString* text, const GArray* fields, bool is_header);

/// A row for the end of each slot that was measured. Overwrites `scratch`.
GBytes* plim_csv_of_history(const PlimStore* store, bool has_side_chain, PlimGating* scratch);

/// The columns of an event. No event ends after `duration_s`, which may be infinite.
GArray* plim_event_fields(const PlimEvent* event, const PlimLayout* layout, double duration_s,
                          int time_decimals);
double plim_event_end_s(const PlimEvent* event, double duration_s);

/// A row for each event, and a last one with the number past the cap if there are any.
GBytes* plim_csv_of_events(const PlimEventList* list, const PlimLayout* layout);

#endif
