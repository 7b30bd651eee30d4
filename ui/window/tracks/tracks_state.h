// The window's knowledge of the Tracks, and the user's place among them. It keeps the
// PlimTracksData of the views up to date.
#ifndef PLIM_UI_WINDOW_TRACKS_TRACKS_STATE_H
#define PLIM_UI_WINDOW_TRACKS_TRACKS_STATE_H

#include "protocol/tracks_mirror.h"
#include "ui/views/mix/plot.h"
#include "ui/views/tracks/tracks.h"
#include "ui/window/model/model.h"

/// The lanes zoom in no further.
#define PLIM_LEAST_LANE_SLOTS (INT64_C(5) * PLIM_SLOTS_PER_S)

/// It is large.
typedef struct {
    PlimTracksData data;
    PlimModel* model;
    PlimTracksMirror mirror;
    PlimPlot lanes;
    PlimPlot spectrum;

    uint32_t window_id;
    PlimTrackRequest request; ///< What is wanted now
    PlimTrackRequest asked;   ///< What the last query said
    bool awaits_table;        ///< The Tracks may have changed unseen since the last one came
    uint32_t unbroken_since;  ///< The count of the mix's recent seconds when it last paused

    uint32_t chosen_id;     ///< 0 for none
    bool has_chosen_own;    ///< A Track's window has begun with its own Track chosen
    uint32_t line_count;    ///< How many lines are in view
    PlimSpan own_selection; ///< While the other pages are not on the timeline
    PlimSpan zoom;          ///< The time across the lanes; empty for all of it
    bool saw_playhead;      ///< It was in view at the last update
} PlimTracksState;

/// Becomes the model's view of the Tracks, and follows the model from then on.
void plim_tracks_state_init(PlimTracksState* state, PlimModel* model);
void plim_tracks_state_release(PlimTracksState* state);

/// Give it every message from the plugin.
void plim_tracks_state_receive(PlimTracksState* state, const PlimMessage* message);

/// Sends the query, which has to be repeated about once a second.
void plim_tracks_state_query(PlimTracksState* state);

/// Whether something else is wanted than the last query asked for.
bool plim_tracks_state_has_new_request(const PlimTracksState* state);

/// Call before the first query after a time with none. The table that is held is old by then.
void plim_tracks_state_resume(PlimTracksState* state);

/// Chooses a row, or with PLIM_NO_ROW none, and scrolls to it.
void plim_tracks_state_choose(PlimTracksState* state, uint32_t row);

/// Any line is safe.
void plim_tracks_state_scroll_to(PlimTracksState* state, double first_line);

/// Sets the span that the figures are of. An empty one stands for all.
void plim_tracks_state_select(PlimTracksState* state, PlimSpan span);

/// Puts this much time across the lanes, from `left`, both in slots. It stays within what is
/// stored.
void plim_tracks_state_view(PlimTracksState* state, double left, double width);

#endif
