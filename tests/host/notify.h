// Reads what the last run left on the plugin's `notify` port.
#ifndef PLIM_TESTS_HOST_NOTIFY_H
#define PLIM_TESTS_HOST_NOTIFY_H

#include "protocol/message.h"
#include "tests/host/host.h"

#include <lv2/atom/atom.h>

/// The buffer as it is.
const LV2_Atom_Sequence* plim_host_notify(const PlimHost* host);

/// Whether it holds a sequence that fits the buffer, of whole events, in order, inside the block.
bool plim_host_notify_is_valid(const PlimHost* host);

/// Each atom in turn, then null. Start with `*cursor` at 0.
const LV2_Atom* plim_host_next_atom(const PlimHost* host, uint32_t* cursor);

/// The same, decoded. Passes over state:StateChanged and patch:Set, which are for the host, and
/// aborts at any other atom that is not a valid message.
bool plim_host_next_message(const PlimHost* host, uint32_t* cursor, PlimMessage* message);

#endif
