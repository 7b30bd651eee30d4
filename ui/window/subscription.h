// Keeps the plugin sending while the panel can be seen: repeats the requests for updates and for
// the Tracks, fetches what the history lacks, and notices when nothing comes.
#ifndef PLIM_UI_WINDOW_SUBSCRIPTION_H
#define PLIM_UI_WINDOW_SUBSCRIPTION_H

#include "ui/window/board/board.h"
#include "ui/window/tracks/tracks_state.h"

typedef struct {
    PlimModel* model;
    PlimBoard* board;
    PlimTracksState* tracks;
    guint timer;           ///< 0 while it is stopped
    uint32_t update_count; ///< Since the last request
    bool awaits_view;
    uint32_t flags;          ///< The board's, as last asked for
    bool has_shown_spectrum; ///< Since it last came into view, which turned its control on
    uint32_t missed_count;   ///< Requests in a row that no update followed
} PlimSubscription;

void plim_subscription_start(PlimSubscription* subscription);
void plim_subscription_stop(PlimSubscription* subscription);

/// Asks the plugin to greet the panel again, until it does.
void plim_subscription_resynchronise(PlimSubscription* subscription);

/// Call after the feed has taken in each message.
void plim_subscription_receive(PlimSubscription* subscription, const PlimMessage* message);

#endif
