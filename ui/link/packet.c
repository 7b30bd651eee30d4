#include "ui/link/packet.h"

#include "protocol/ports.h"

#include <string.h>

bool plim_packet_set_control(PlimPacket* packet, const PlimVariant* variant, uint32_t index,
                             float value)
{
    PlimPortList list;
    plim_variant_ports(variant, &list);
    if (index >= list.count) {
        return false;
    }
    const PlimPortId id = (PlimPortId)list.ports[index].id;
    if (plim_port_table[id].kind != PLIM_KIND_CONTROL_IN) {
        return false;
    }
    packet->kind = PLIM_PACKET_CONTROL;
    packet->control = (PlimControlValue){index, plim_port_clamp(id, value)};
    return true;
}

size_t plim_packet_encode(const PlimPacket* packet, uint8_t bytes[PLIM_MAX_PACKET_BYTES])
{
    const uint32_t kind = packet->kind;
    memcpy(bytes, &kind, sizeof kind);
    uint8_t* const body = bytes + sizeof kind;

    switch (packet->kind) {
    case PLIM_PACKET_CONTROL:
        memcpy(body, &packet->control, sizeof packet->control);
        return sizeof kind + sizeof packet->control;
    case PLIM_PACKET_RESIZE:
        memcpy(body, &packet->geometry, sizeof packet->geometry);
        return sizeof kind + sizeof packet->geometry;
    case PLIM_PACKET_MESSAGE: {
        const size_t size = plim_message_encode(&packet->message, body, PLIM_MAX_MESSAGE_BYTES);
        return size ? sizeof kind + size : 0;
    }
    default:
        return sizeof kind;
    }
}

static bool decode_control(const uint8_t* body, size_t size, const PlimVariant* variant,
                           PlimPacket* packet)
{
    PlimControlValue sent;
    if (size != sizeof sent) {
        return false;
    }
    memcpy(&sent, body, sizeof sent);
    return plim_packet_set_control(packet, variant, sent.index, sent.value) &&
           packet->control.value == sent.value;
}

static bool side_is_valid(int32_t side_px, int32_t minimum_px)
{
    return minimum_px >= 1 && minimum_px <= side_px && side_px <= PLIM_MAX_SIDE_PX;
}

static bool decode_geometry(const uint8_t* body, size_t size, PlimGeometry* geometry)
{
    if (size != sizeof *geometry) {
        return false;
    }
    memcpy(geometry, body, sizeof *geometry);
    return side_is_valid(geometry->size.width_px, geometry->minimum.width_px) &&
           side_is_valid(geometry->size.height_px, geometry->minimum.height_px);
}

static bool message_belongs(const PlimMessage* message, uint32_t channel_count,
                            PlimDirection direction)
{
    switch (message->kind) {
    case PLIM_MESSAGE_VIEW:
        return true;
    case PLIM_MESSAGE_UPDATE:
        return direction == PLIM_TO_WINDOW &&
               message->update.readings.channel_count == channel_count;
    case PLIM_MESSAGE_SLOTS:
        return direction == PLIM_TO_WINDOW && message->slots.channel_count == channel_count;
    default:
        return direction == (message->kind > PLIM_MESSAGE_VIEW ? PLIM_TO_WINDOW : PLIM_TO_SHIM);
    }
}

bool plim_packet_decode(const void* bytes, size_t size, const PlimVariant* variant,
                        PlimDirection direction, PlimPacket* packet)
{
    uint32_t kind = 0;
    if (size < sizeof kind || size > PLIM_MAX_PACKET_BYTES) {
        return false;
    }
    memcpy(&kind, bytes, sizeof kind);
    const uint8_t* const body = (const uint8_t*)bytes + sizeof kind;
    const size_t body_size = size - sizeof kind;

    packet->kind = (PlimPacketKind)kind;
    switch (kind) {
    case PLIM_PACKET_CONTROL:
        return decode_control(body, body_size, variant, packet);
    case PLIM_PACKET_MESSAGE:
        return plim_message_decode(body, body_size, &packet->message) &&
               message_belongs(&packet->message, variant->layout.channel_count, direction);
    case PLIM_PACKET_PING:
        return body_size == 0;
    case PLIM_PACKET_GAP:
        return direction == PLIM_TO_WINDOW && body_size == 0;
    case PLIM_PACKET_RESIZE:
        return direction == PLIM_TO_SHIM && decode_geometry(body, body_size, &packet->geometry);
    default:
        return false;
    }
}
