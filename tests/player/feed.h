// What the player plays: a file, the sum of a folder of stems, or the demo, in the channel order of
// the plugin that suits it.
#ifndef PLIM_TESTS_PLAYER_FEED_H
#define PLIM_TESTS_PLAYER_FEED_H

#include "files/reader.h"
#include "protocol/variants.h"
#include "tests/host/audio.h"
#include "tests/player/demo.h"
#include "tests/player/stems.h"

typedef struct {
    const PlimVariant* variant;
    PlimReader* reader; ///< Null unless it is one file
    GPtrArray* stems;   ///< Of PlimStem. One file has none
    bool is_demo;
    PlimDemo demo;
    uint32_t source_channels;
    uint32_t inputs[PLIM_MAX_CHANNELS]; ///< The plugin's input for each channel of the file
    PlimAudio* block;
    size_t frames; ///< How much of the block is filled
    size_t played;
} PlimFeed;

/// Opens a file or a folder, or with null the demo. With no `variant` it takes the smallest plugin
/// that has a place for every channel.
PlimFeed* plim_feed_open(const char* path, const PlimVariant* variant, GError** error);
void plim_feed_close(PlimFeed* feed);

/// The next frames, at most `frames` of them, and none at a file's end. The demo has no end.
PlimAudio plim_feed_next(PlimFeed* feed, size_t frames);

/// A stem's part in the `frames` that plim_feed_next() gave last.
PlimAudio plim_feed_stem(const PlimFeed* feed, guint index, size_t frames);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimFeed, plim_feed_close)

#endif
