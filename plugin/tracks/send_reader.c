#include "plugin/tracks/send_reader.h"

#include <string.h>

/// Two threads are unlikely to keep one order for so many cycles by chance.
#define LEAST_LEAD_COUNT 16U

static void begin_counting(PlimSendReader* reader)
{
    reader->timing.lead_count = 0;
    reader->timing.first_frame = reader->frame;
    reader->timing.highest_lead = INT64_MIN;
}

static void unsettle(PlimSendReader* reader)
{
    memset(&reader->timing, 0, sizeof(reader->timing));
    begin_counting(reader);
}

/// A lead that moves one way only means that the host has left out one of the two for a while.
static void take_lead(PlimSendReader* reader, int64_t lead)
{
    if (!reader->has_lead) {
        begin_counting(reader);
    } else if (lead != reader->lead && !plim_send_reader_is_late(reader)) {
        if (reader->timing.is_settled) {
            unsettle(reader);
        }
        reader->timing.has_risen |= lead > reader->lead;
        reader->timing.has_fallen |= lead < reader->lead;
        begin_counting(reader);
    }
    reader->lead = lead;
    reader->has_lead = true;
    if (reader->timing.is_settled) {
        return;
    }
    if (lead > reader->timing.highest_lead) {
        reader->timing.highest_lead = lead;
    }
    // By then all of the send has been written without a gap.
    reader->timing.is_settled =
        ++reader->timing.lead_count >= LEAST_LEAD_COUNT &&
        reader->frame - reader->timing.first_frame >= (int64_t)PLIM_SEND_FRAMES;
}

bool plim_send_reader_read(PlimSendReader* reader, const PlimSend* send, uint32_t frames,
                           float targets[2][PLIM_SEND_BLOCK_FRAMES])
{
    const int64_t first = reader->frame;
    const int64_t send_end = atomic_load_explicit(&send->end, memory_order_acquire);
    if (first > 0 && send_end != reader->send_end) {
        take_lead(reader, reader->send_end - first);
    }
    reader->send_end = send_end;
    reader->frame += frames;
    if (!reader->timing.is_settled) {
        return false;
    }
    const int64_t lag = plim_send_reader_is_late(reader) ? PLIM_SEND_BLOCK_FRAMES : 0;
    if (!plim_send_read(send, first + reader->timing.highest_lead - lag, frames, targets)) {
        unsettle(reader);
    }
    return reader->timing.is_settled;
}
