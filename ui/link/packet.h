// The packets between the shim and the window program: a 32-bit kind and its body, in the
// machine's own byte order. Neither end trusts the other. These functions are pure.
#ifndef PLIM_UI_LINK_PACKET_H
#define PLIM_UI_LINK_PACKET_H

#include "protocol/message.h"
#include "protocol/variants.h"
#include "protocol/window_size.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PLIM_MAX_PACKET_BYTES (sizeof(uint32_t) + PLIM_MAX_MESSAGE_BYTES)

/// No side of a window is longer.
#define PLIM_MAX_SIDE_PX 16384

typedef enum {
    PLIM_TO_WINDOW,
    PLIM_TO_SHIM,
} PlimDirection;

typedef enum {
    // Both ways
    PLIM_PACKET_CONTROL = 1, ///< The value of a control input
    PLIM_PACKET_MESSAGE,     ///< From or for the plugin
    PLIM_PACKET_PING,        ///< The window answers each with one of its own
    // To the window
    PLIM_PACKET_GAP, ///< Messages before this one were dropped
    // To the shim
    PLIM_PACKET_RESIZE,
} PlimPacketKind;

typedef struct {
    uint32_t index;
    float value;
} PlimControlValue;

typedef struct {
    PlimSize size;
    PlimSize minimum;
} PlimGeometry;

typedef struct {
    PlimPacketKind kind;
    union {
        PlimControlValue control;
        PlimGeometry geometry;
        PlimMessage message;
    };
} PlimPacket;

/// Makes the packet for a port, with the nearest allowed value. Returns false unless the port is
/// one of this plugin's control inputs.
bool plim_packet_set_control(PlimPacket* packet, const PlimVariant* variant, uint32_t index,
                             float value);

/// Writes a packet and returns its length, or 0 when its message cannot be encoded.
size_t plim_packet_encode(const PlimPacket* packet, uint8_t bytes[PLIM_MAX_PACKET_BYTES]);

/// Reads bytes from outside, at any alignment. Returns false unless they are exactly one packet
/// that may travel in this direction, with every index, value and size right for this plugin.
bool plim_packet_decode(const void* bytes, size_t size, const PlimVariant* variant,
                        PlimDirection direction, PlimPacket* packet);

#endif
