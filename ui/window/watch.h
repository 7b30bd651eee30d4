// Keeps the plugin sending while the panel can be seen: repeats the request for updates, fetches
// what the history lacks, and notices when nothing comes.
#ifndef PLIM_UI_WINDOW_WATCH_H
#define PLIM_UI_WINDOW_WATCH_H

#include "ui/window/board/board.h"

typedef struct {
    PlimModel* model;
    PlimBoard* board;
    guint timer;           ///< 0 while it is stopped
    uint32_t update_count; ///< Since the last request
    bool needs_greeting;
    uint32_t needs;          ///< The board's, as last asked for
    bool has_shown_spectrum; ///< Since it last came into view, which turned its control on
    uint32_t missed_count;   ///< Requests in a row that no update followed
} PlimWatch;

void plim_watch_start(PlimWatch* watch);
void plim_watch_stop(PlimWatch* watch);

/// Asks the plugin to greet the panel again, until it does.
void plim_watch_greet(PlimWatch* watch);

/// Call after the feed has taken in each message.
void plim_watch_hear(PlimWatch* watch, const PlimMessage* message);

#endif
