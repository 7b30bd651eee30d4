// What the user does to the Tracks and the lanes, whichever widget or key it comes from. An action
// on the chosen track does nothing while there is none.
#ifndef PLIM_UI_WINDOW_TRACKS_TRACK_ACTIONS_H
#define PLIM_UI_WINDOW_TRACKS_TRACK_ACTIONS_H

#include "ui/window/tracks/tracks_state.h"

typedef struct PlimNameField PlimNameField;

typedef struct {
    PlimTracksState* state;
    PlimNameField* name_field;
    GtkWidget* banner;  ///< For the question before a reset
    uint32_t doomed_id; ///< What that asks about: a Track, or PLIM_ALL_TRACKS
} PlimTrackActions;

void plim_track_actions_init(PlimTrackActions* actions, PlimTracksState* state,
                             PlimNameField* name_field, GtkWidget* banner);

/// Ticks a row, or takes its tick away.
void plim_track_toggle_count(const PlimTrackActions* actions, uint32_t row);
void plim_track_toggle_chosen(const PlimTrackActions* actions);

void plim_track_rename_chosen(const PlimTrackActions* actions);

/// Erasing a timeline takes a second call, or the banner's button.
void plim_track_reset_chosen(PlimTrackActions* actions);
void plim_track_reset_all(PlimTrackActions* actions);

/// Chooses the track that is so many lines further down, which may be infinite. With none chosen it
/// begins at the edge of the view.
void plim_track_step_choice(const PlimTrackActions* actions, double lines);

/// Sorts by this, then the other way round, and the third time by the mixer again.
void plim_track_sort_by(const PlimTrackActions* actions, PlimTrackOrder order);

/// Multiplies the time across the lanes, about the place that is `anchor` of the way across.
void plim_lanes_zoom(const PlimTrackActions* actions, double factor, double anchor);
void plim_lanes_zoom_in(const PlimTrackActions* actions);
void plim_lanes_zoom_out(const PlimTrackActions* actions);
void plim_lanes_show_all(const PlimTrackActions* actions);

#endif
