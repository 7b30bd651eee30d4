// Sends atoms to the plugin's `control` port. Each waits for its frame, which is `delay_frames`
// after the start of the next run, in whichever block that falls. One with no delay is also
// delivered by a run of no frames.
#ifndef PLIM_TESTS_HOST_EVENTS_H
#define PLIM_TESTS_HOST_EVENTS_H

#include "protocol/message.h"
#include "tests/host/host.h"

#include <lv2/atom/forge.h>

/// Any bytes as the body of an atom of any type.
void plim_host_send_atom(PlimHost* host, uint64_t delay_frames, LV2_URID type, const void* body,
                         uint32_t size);

/// One run with any bytes on the port in place of the waiting events, for malformed sequences.
void plim_host_run_with_control(PlimHost* host, PlimAudio block, const void* bytes, size_t size);

/// A time:Position as hosts send it, with a frame and a speed.
void plim_host_send_position(PlimHost* host, uint64_t delay_frames, int64_t frame, double speed);
void plim_forge_position(LV2_Atom_Forge* forge, int64_t frame, float speed);

/// A patch:Set of a Track's name, with no delay.
void plim_host_send_name(PlimHost* host, const char* name);
void plim_forge_name(LV2_Atom_Forge* forge, const char* name);

/// A request as the window sends it, with no delay.
void plim_host_send_message(PlimHost* host, const PlimMessage* message);
void plim_forge_message(LV2_Atom_Forge* forge, const PlimMessage* message);

/// Asks for updates with these PlimWatchFlag bits, as an open window does about once a second.
void plim_host_watch(PlimHost* host, uint32_t flags);

#endif
