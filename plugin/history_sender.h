// Sends the history to a window: each slot as it is written, and the spans that it asks for, a few
// pieces in each block. A Track's reaches windows only as figures, and looks empty here. Fit for
// the audio thread.
#ifndef PLIM_PLUGIN_HISTORY_SENDER_H
#define PLIM_PLUGIN_HISTORY_SENDER_H

#include "dsp/engine.h"
#include "plugin/atoms/atom_writer.h"

#include <stdint.h>

typedef struct {
    uint32_t epoch;
    uint32_t sent_writes;
    PlimSpan fetch; ///< What is left to send of the window's request
} PlimHistorySender;

/// Gives up on the writes not yet sent. The window sees the gap in their numbers, and fetches.
void plim_history_sender_skip(PlimHistorySender* sender, const PlimEngine* engine);

/// Call in each block before the two below. Skips when the history was cleared, or when more has
/// been written than the engine remembers.
void plim_history_sender_catch_up(PlimHistorySender* sender, const PlimEngine* engine);

/// `scratch` is overwritten.
void plim_history_sender_send(PlimHistorySender* sender, const PlimEngine* engine,
                              PlimAtomWriter* writer, PlimMessage* scratch);

PlimHistoryMark plim_history_sender_mark(const PlimHistorySender* sender, const PlimEngine* engine);

#endif
