#include "tests/player/playback.h"

#include "tests/host/events.h"

static const uint64_t block_frames = 512;
static const double ring_out_s = 0.02;

PlimPlayback plim_playback_start(PlimHost* host, PlimFeed* feed)
{
    plim_host_send_position(host, 0, 0, 1.0);
    return (PlimPlayback){host, feed, false};
}

void plim_playback_run_to(PlimPlayback* playback, uint64_t frame)
{
    PlimHost* const host = playback->host;
    while (!playback->has_ended && plim_host_frame(host) < frame) {
        const PlimAudio block = plim_feed_next(
            playback->feed, (size_t)MIN(block_frames, frame - plim_host_frame(host)));
        if (block.frames > 0) {
            plim_host_run(host, block);
        } else {
            plim_playback_stop(playback);
        }
    }
}

void plim_playback_stop(PlimPlayback* playback)
{
    if (!playback->has_ended) {
        playback->has_ended = true;
        plim_host_send_position(playback->host, 0, (int64_t)plim_host_frame(playback->host), 0.0);
        plim_host_play_silence(playback->host, ring_out_s);
    }
}
