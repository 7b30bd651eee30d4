#include "cli/job/event_feed.h"

static void close_slot(PlimEventFeed* feed, const PlimEngine* engine)
{
    PlimSlot slot;
    if (plim_store_read(plim_engine_store(engine), feed->open_slot, &slot)) {
        plim_events_add(feed->list, feed->open_slot, &slot);
    }
    ++feed->open_slot;
}

void plim_event_feed_drain(PlimEventFeed* feed, const PlimEngine* engine)
{
    for (; feed->write_count != plim_engine_write_count(engine); ++feed->write_count) {
        while (feed->open_slot < plim_engine_written_slot(engine, feed->write_count)) {
            close_slot(feed, engine);
        }
    }
}

void plim_event_feed_end(PlimEventFeed* feed, const PlimEngine* engine)
{
    plim_event_feed_drain(feed, engine);
    close_slot(feed, engine);
    plim_events_end(feed->list);
}
