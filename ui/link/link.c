#include "ui/link/link.h"

#include <errno.h>
#include <sys/socket.h>

static PlimLinkStatus failure(int error)
{
    const bool passes = error == EAGAIN || error == EINTR || error == ENOBUFS || error == ENOMEM;
    return passes ? PLIM_LINK_LATER : PLIM_LINK_CLOSED;
}

PlimLinkStatus plim_link_send(const PlimLink* link, const PlimPacket* packet)
{
    uint8_t bytes[PLIM_MAX_PACKET_BYTES];
    const size_t size = plim_packet_encode(packet, bytes);
    if (size == 0) {
        return PLIM_LINK_INVALID;
    }
    const ssize_t sent = send(link->descriptor, bytes, size, MSG_DONTWAIT | MSG_NOSIGNAL);
    return sent < 0 ? failure(errno) : PLIM_LINK_OK;
}

PlimLinkStatus plim_link_receive(const PlimLink* link, PlimPacket* packet)
{
    // The spare byte keeps a packet that is too long from being cut to a valid length.
    uint8_t bytes[PLIM_MAX_PACKET_BYTES + 1];
    const ssize_t size = recv(link->descriptor, bytes, sizeof bytes, MSG_DONTWAIT);
    if (size <= 0) {
        return size == 0 ? PLIM_LINK_CLOSED : failure(errno);
    }
    return plim_packet_decode(bytes, (size_t)size, link->variant, link->incoming, packet)
               ? PLIM_LINK_OK
               : PLIM_LINK_INVALID;
}
