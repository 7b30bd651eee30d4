// The Tracks page's figures as CSV, under the names that the command gives them.
#ifndef PLIM_UI_REPORT_TRACKS_CSV_H
#define PLIM_UI_REPORT_TRACKS_CSV_H

#include "protocol/track_messages.h"

#include <glib.h>

/// A row for each track, in the mixer's order. The table has at least one.
GBytes* plim_csv_of_tracks(const PlimTrackTable* table);

#endif
