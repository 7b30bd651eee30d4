// The history and the events as CSV, with a point as the decimal mark in every locale and an
// empty field where there is no reading.
#ifndef PLIM_UI_REPORT_CSV_H
#define PLIM_UI_REPORT_CSV_H

#include "dsp/history/events.h"
#include "dsp/history/gating.h"

#include <glib.h>

/// A row for the end of each slot that was measured. Overwrites `scratch`.
GBytes* plim_csv_of_history(const PlimStore* store, bool has_reference, PlimGating* scratch);

/// A row for each event, and a last one with the number past the cap if there are any.
GBytes* plim_csv_of_events(const PlimEventList* list, const PlimLayout* layout);

#endif
