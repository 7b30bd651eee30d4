// Sends a table of the Tracks and its lanes to a window, a piece at a time. Fit for the audio
// thread.
#ifndef PLIM_PLUGIN_TRACKS_TABLE_SENDER_H
#define PLIM_PLUGIN_TRACKS_TABLE_SENDER_H

#include "plugin/atoms/atom_writer.h"
#include "plugin/tracks/job.h"

#include <stdbool.h>
#include <stdint.h>

/// All zero has nothing to send.
typedef struct {
    uint32_t serial;
    bool owes_rows;
    bool owes_lanes;
    uint32_t next;        ///< The row or lane
    uint32_t wait_frames; ///< Until the next piece
} PlimTableSender;

static inline bool plim_table_sender_is_busy(const PlimTableSender* sender)
{
    return sender->owes_rows || sender->owes_lanes;
}

/// Starts on a result, which must stay as it is while the sender is busy.
void plim_table_sender_begin(PlimTableSender* sender, const PlimJobResult* result);

/// In each block while it is busy. `scratch` is overwritten.
void plim_table_sender_send(PlimTableSender* sender, const PlimJobResult* result, uint32_t frames,
                            uint32_t rate_hz, PlimAtomWriter* writer, PlimMessage* scratch);

#endif
