// A window's copy of the plugin's history. It takes in what the plugin sends, notices when a
// message was lost on the way, and says what to fetch next, newest first and a little at a time
// so that no host's buffer overflows.
#ifndef PLIM_PROTOCOL_MIRROR_H
#define PLIM_PROTOCOL_MIRROR_H

#include "dsp/history/store.h"
#include "protocol/message.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct PlimMirror PlimMirror;

typedef struct {
    bool cleared;  ///< Everything from before is gone
    PlimSpan span; ///< Slots that changed; empty when none did
} PlimMirrorChange;

/// Returns null when memory is short.
PlimMirror* plim_mirror_new(uint32_t channel_count);
void plim_mirror_free(PlimMirror* mirror);

/// Give it every decoded message from the plugin. It ignores those that are not its business.
PlimMirrorChange plim_mirror_receive(PlimMirror* mirror, const PlimMessage* message);

/// Call after each batch of messages. When it returns true, send `request` to the plugin.
/// `now_ms` is any steady clock, by which it repeats a request that got no answer.
bool plim_mirror_next_request(PlimMirror* mirror, int64_t now_ms, PlimMessage* request);

/// The copy. Ask again after a change that cleared it, since it may be another store.
const PlimStore* plim_mirror_store(const PlimMirror* mirror);

/// Whether the copy is known to hold all that the plugin does.
bool plim_mirror_is_complete(const PlimMirror* mirror);

#endif
