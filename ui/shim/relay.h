// Carries control values and messages between the host and the window program, without ever
// waiting for it. When the socket is full, messages are dropped and the window is told of the gap;
// control values are kept until they fit.
#ifndef PLIM_UI_SHIM_RELAY_H
#define PLIM_UI_SHIM_RELAY_H

#include "protocol/ports.h"
#include "ui/link/link.h"
#include "ui/shim/host.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PLIM_VALUE_UNKNOWN,
    PLIM_VALUE_UNSENT,
    PLIM_VALUE_SENT,
} PlimValueState;

typedef struct {
    const PlimUiHost* host;
    PlimLink link; ///< Its descriptor is -1 while there is no window
    float values[PLIM_MAX_PORTS];
    PlimValueState states[PLIM_MAX_PORTS];
    bool has_gap;
    bool has_answered;   ///< This window has answered a ping
    bool awaits_answer;  ///< The last ping is still out
    int64_t ping_ms;     ///< When it was due
    bool wants_geometry; ///< Set when `geometry` is new; for the owner to clear
    PlimGeometry geometry;
} PlimRelay;

void plim_relay_init(PlimRelay* relay, const PlimUiHost* host, const PlimVariant* variant);

/// Takes up a new window, which gets every known control value. The socket stays the caller's.
void plim_relay_connect(PlimRelay* relay, int descriptor);

/// Lets go of the window, and tells the plugin that nobody is watching.
void plim_relay_disconnect(PlimRelay* relay);

/// Tells the plugin that nobody is watching.
void plim_relay_unwatch(const PlimRelay* relay);

/// The arguments of the host's port_event().
void plim_relay_port_event(PlimRelay* relay, uint32_t index, uint32_t size, uint32_t format,
                           const void* buffer);

/// Passes on what the window has sent, and sends what is owed to it. Returns whether the window
/// answers in good time.
bool plim_relay_exchange(PlimRelay* relay);

/// Asks the window to end, and gives it a moment for its last words, such as its view choices.
void plim_relay_take_leave(PlimRelay* relay);

#endif
