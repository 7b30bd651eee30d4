// Plays a feed through a host, and its stems through Tracks, with a transport that rolls until the
// feed ends.
#ifndef PLIM_TESTS_PLAYER_PLAYBACK_H
#define PLIM_TESTS_PLAYER_PLAYBACK_H

#include "tests/host/host.h"
#include "tests/player/feed.h"

typedef struct {
    PlimHost* host;
    PlimFeed* feed;
    GPtrArray* tracks; ///< Of PlimHost. Past the last stem they take the first again
    bool has_ended;
} PlimPlayback;

/// `host` and `feed` must outlast it. A feed with no stems takes no Tracks.
PlimPlayback* plim_playback_start(PlimHost* host, PlimFeed* feed, uint32_t track_count,
                                  GError** error);
void plim_playback_free(PlimPlayback* playback);

/// Runs the plugins as fast as they go, until the host's frame is `frame` or the feed ends.
void plim_playback_run_to(PlimPlayback* playback, uint64_t frame);

/// Stops the transport, and lets the last true peak ring out.
void plim_playback_stop(PlimPlayback* playback);

/// Keeps the plugins running after the stop, as a host does.
void plim_playback_run_silence(PlimPlayback* playback, double length_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimPlayback, plim_playback_free)

#endif
