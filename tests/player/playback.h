// Plays a feed through a host, with a transport that rolls until the feed ends.
#ifndef PLIM_TESTS_PLAYER_PLAYBACK_H
#define PLIM_TESTS_PLAYER_PLAYBACK_H

#include "tests/host/host.h"
#include "tests/player/feed.h"

typedef struct {
    PlimHost* host;
    PlimFeed* feed;
    bool has_ended;
} PlimPlayback;

PlimPlayback plim_playback_start(PlimHost* host, PlimFeed* feed);

/// Runs the plugin as fast as it goes, until the host's frame is `frame` or the feed ends.
void plim_playback_run_to(PlimPlayback* playback, uint64_t frame);

/// Stops the transport, and lets the last true peak ring out.
void plim_playback_stop(PlimPlayback* playback);

#endif
