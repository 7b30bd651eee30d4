// What the plugin has sent, kept until it is drawn: readings, histogram, history and goniometer.
#ifndef PLIM_UI_WINDOW_MODEL_FEED_H
#define PLIM_UI_WINDOW_MODEL_FEED_H

#include "protocol/mirror.h"
#include "ui/views/levels/phosphor.h"
#include "ui/window/model/recent.h"

typedef struct {
    PlimReadings latest;
    PlimReadings shown;   ///< As drawn: the fast meters stand at their crests
    PlimReadings figures; ///< As last written out in numbers
    PlimCrest crests[PLIM_MAX_CHANNELS];
    float gain_reduction_crest_db;
    PlimHistogram histogram;
    PlimHistoryMark history; ///< Of the latest update
    PlimMirror* mirror;
    PlimRecent recent;
    PlimPhosphor* phosphor;
    int64_t shown_us;
} PlimFeed;

void plim_feed_init(PlimFeed* feed, uint32_t channel_count);
void plim_feed_release(PlimFeed* feed);

/// Takes in a message, and returns what it changed in the history. A message for another number
/// of channels is ignored.
PlimMirrorChange plim_feed_receive(PlimFeed* feed, const PlimMessage* message);

/// Whether a new frame would show anything move.
bool plim_feed_is_moving(const PlimFeed* feed);

/// Brings `shown` up to date, with the highest crests since the last call.
void plim_feed_show(PlimFeed* feed, int64_t now_us);

#endif
