// Finds where to read a send, and keeps to that place. Fit for the audio thread.
//
// A host says nothing of the order in which it runs its plugins, and may cut one plugin's cycle
// into several blocks. So the reader watches the lead: the frames written less the frames that it
// has run itself, at the end of its last block before each write. Where the host runs the two in a
// fixed order, the lead is constant, and the reader takes the newest audio. For a Track earlier in
// the same strip that is this cycle's, to the sample. Where the lead goes both up and down, the two
// run on different threads, and the reader stays the longest possible block behind.
#ifndef PLIM_PLUGIN_TRACKS_SEND_READER_H
#define PLIM_PLUGIN_TRACKS_SEND_READER_H

#include "plugin/tracks/send.h"

/// All zero is one that has seen nothing.
typedef struct {
    int64_t frame;    ///< Its own count
    int64_t send_end; ///< As last seen, once `frame` is above 0
    int64_t lead;     ///< The last one, if it has one
    bool has_lead;
    struct {
        bool has_risen;
        bool has_fallen;
        bool is_settled;
        uint32_t lead_count; ///< These three are since the lead began to behave as it does
        int64_t first_frame;
        int64_t highest_lead;
    } timing;
} PlimSendReader;

/// Takes each block of 1 to PLIM_SEND_BLOCK_FRAMES frames. Returns whether it has filled `targets`.
/// Two blocks in a row that it fills have no gap between them.
bool plim_send_reader_read(PlimSendReader* reader, const PlimSend* send, uint32_t frames,
                           float targets[2][PLIM_SEND_BLOCK_FRAMES]);

static inline bool plim_send_reader_is_late(const PlimSendReader* reader)
{
    return reader->timing.has_risen && reader->timing.has_fallen;
}

#endif
