#include "tests/player/playback.h"

#include "tests/host/events.h"

static const uint64_t block_frames = 512;
static const double ring_out_s = 0.02;

static void free_track(gpointer track)
{
    plim_host_free(track);
}

static bool add_track(PlimPlayback* playback, GError** error)
{
    const GPtrArray* const stems = playback->feed->stems;
    const guint index = playback->tracks->len;
    const PlimStem* const stem = stems->pdata[index % stems->len];
    const PlimHostConfig config = {.world = plim_host_world(playback->host),
                                   .uri = stem->block->channel_count == 1 ? PLIM_TRACK_MONO_URI
                                                                          : PLIM_TRACK_URI,
                                   .rate_hz = stem->block->rate_hz};
    PlimHost* const track = plim_host_new(&config, error);
    if (track) {
        g_autofree char* numbered = g_strdup_printf("%s %u", stem->name, index / stems->len + 1);
        plim_host_send_name(track, index < stems->len ? stem->name : numbered);
        g_ptr_array_add(playback->tracks, track);
    }
    return track;
}

static void send_position(const PlimPlayback* playback, double speed)
{
    const int64_t frame = (int64_t)plim_host_frame(playback->host);
    plim_host_send_position(playback->host, 0, frame, speed);
    for (guint i = 0; i < playback->tracks->len; ++i) {
        plim_host_send_position(playback->tracks->pdata[i], 0, frame, speed);
    }
}

PlimPlayback* plim_playback_start(PlimHost* host, PlimFeed* feed, uint32_t track_count,
                                  GError** error)
{
    PlimPlayback* const playback = g_new(PlimPlayback, 1);
    *playback = (PlimPlayback){host, feed, g_ptr_array_new_with_free_func(free_track), false};
    while (feed->stems->len > 0 && playback->tracks->len < track_count) {
        if (!add_track(playback, error)) {
            plim_playback_free(playback);
            return NULL;
        }
    }
    send_position(playback, 1.0);
    return playback;
}

void plim_playback_free(PlimPlayback* playback)
{
    g_ptr_array_unref(playback->tracks);
    g_free(playback);
}

static void run_block(const PlimPlayback* playback, PlimAudio block)
{
    const PlimFeed* const feed = playback->feed;
    for (guint i = 0; i < playback->tracks->len; ++i) {
        plim_host_run(playback->tracks->pdata[i],
                      plim_feed_stem(feed, i % feed->stems->len, block.frames));
    }
    plim_host_run(playback->host, block);
}

void plim_playback_run_to(PlimPlayback* playback, uint64_t frame)
{
    PlimHost* const host = playback->host;
    while (!playback->has_ended && plim_host_frame(host) < frame) {
        const PlimAudio block = plim_feed_next(
            playback->feed, (size_t)MIN(block_frames, frame - plim_host_frame(host)));
        if (block.frames > 0) {
            run_block(playback, block);
        } else {
            plim_playback_stop(playback);
        }
    }
}

void plim_playback_stop(PlimPlayback* playback)
{
    if (!playback->has_ended) {
        playback->has_ended = true;
        send_position(playback, 0.0);
        plim_playback_run_silence(playback, ring_out_s);
    }
}

void plim_playback_run_silence(PlimPlayback* playback, double length_s)
{
    for (guint i = 0; i < playback->tracks->len; ++i) {
        plim_host_play_silence(playback->tracks->pdata[i], length_s);
    }
    plim_host_play_silence(playback->host, length_s);
}
