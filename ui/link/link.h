// One end of the SOCK_SEQPACKET socket between the shim and the window program. No call blocks or
// raises SIGPIPE, so neither process can hold up or end the other.
#ifndef PLIM_UI_LINK_LINK_H
#define PLIM_UI_LINK_LINK_H

#include "ui/link/packet.h"

typedef struct {
    int descriptor;
    const PlimVariant* variant;
    PlimDirection incoming;
} PlimLink;

typedef enum {
    PLIM_LINK_OK,
    PLIM_LINK_LATER,   ///< There is nothing to receive, or no room to send
    PLIM_LINK_INVALID, ///< The packet was refused, and the link is still good
    PLIM_LINK_CLOSED,
} PlimLinkStatus;

PlimLinkStatus plim_link_send(const PlimLink* link, const PlimPacket* packet);
PlimLinkStatus plim_link_receive(const PlimLink* link, PlimPacket* packet);

#endif
