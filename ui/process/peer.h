// The window program's end of the socket, in GLib's main loop. What the host has no room for yet
// is queued, so that a busy host neither holds up the window nor loses a change of a control.
#ifndef PLIM_UI_PROCESS_PEER_H
#define PLIM_UI_PROCESS_PEER_H

#include "ui/link/link.h"
#include "ui/window/panel.h"

typedef struct {
    PlimLink link;
    PlimPanel* panel;
    GQueue waiting; ///< Of PlimPacket
    guint reader;
    guint writer;
} PlimPeer;

void plim_peer_init(PlimPeer* peer, int descriptor, const PlimVariant* variant);

/// Hands the shim's packets to `panel`, and quits GTK's main loop when the shim has gone.
void plim_peer_listen(PlimPeer* peer, PlimPanel* panel);

void plim_peer_send(PlimPeer* peer, const PlimPacket* packet);
void plim_peer_clear(PlimPeer* peer);

#endif
