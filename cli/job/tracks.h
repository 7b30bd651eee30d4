// Compares the measured inputs as the tracks of one song, which all start together.
#ifndef PLIM_CLI_JOB_TRACKS_H
#define PLIM_CLI_JOB_TRACKS_H

#include "cli/job/options.h"
#include "cli/job/result.h"

/// Takes a result for each input, in their order, and replaces its `slots` with its `track`.
/// Every track's figures depend on all the others, so if one is missing or incomplete it fails and
/// gives none.
bool plim_tracks_compare(const PlimOptions* options, PlimResult* const* results, GError** error);

#endif
