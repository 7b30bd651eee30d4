// Which table of the Tracks each page needs, and whether a table that has come is fit for it.
#ifndef PLIM_UI_WINDOW_TRACKS_TRACKS_REQUEST_H
#define PLIM_UI_WINDOW_TRACKS_TRACKS_REQUEST_H

#include "ui/views/tracks/tracks.h"

/// `last` is the request before this one. It is kept where it still serves, since each new one
/// makes the plugin begin its sums again.
PlimTrackRequest plim_tracks_request_make(const PlimViewData* view, const PlimTrackRequest* last);

/// Whether the figures for `answered` are those for `request`. The lanes may differ.
bool plim_tracks_request_is_answered(const PlimTrackRequest* request,
                                     const PlimTrackRequest* answered);

/// Whether the mix's last 10 s move on with the clock, as the Tracks' always do.
bool plim_mix_is_sounding(const PlimReadings* readings);

/// Whether the table, which the plugin is keeping up to date, is of the same time as the Mix page's
/// mean. `is_unbroken` says that the mix has been sounding throughout its last 10 s.
bool plim_tracks_table_is_of_mean(const PlimViewData* view, bool is_unbroken);

#endif
