// The packets on the socket between the shim and the window program. Each input is tried in both
// directions and for every plugin, and what is accepted must survive being sent on.
#include "protocol/ports.h"
#include "tests/fuzz/fuzz.h"
#include "ui/link/packet.h"

static void add_seed(GPtrArray* seeds, const PlimPacket* packet)
{
    uint8_t bytes[PLIM_MAX_PACKET_BYTES];
    const size_t size = plim_packet_encode(packet, bytes);
    g_assert(size > 0);
    plim_fuzz_add_seed(seeds, bytes, size);
}

void plim_fuzz_start(GPtrArray* seeds)
{
    static const PlimMessage messages[] = {
        {PLIM_MESSAGE_WATCH, .watch_flags = PLIM_WATCH_GREET},
        {.kind = PLIM_MESSAGE_RESET},
        {PLIM_MESSAGE_CLEAR, .clear = {PLIM_MAXIMUM_OVERS, 1}},
        {PLIM_MESSAGE_FETCH, .fetch = {10, 20}},
        {PLIM_MESSAGE_VIEW, .view.text = "width=640\n"},
        {PLIM_MESSAGE_UPDATE,
         .update = {.readings.channel_count = 2, .scope = {1.0F, 3, {{1, -1}}}}},
        {PLIM_MESSAGE_HISTOGRAM, .histogram = {{1, 2, 3}}},
        {PLIM_MESSAGE_SLOTS, .slots = {.history.span = {0, 2}, .count = 2, .channel_count = 2}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(messages); ++i) {
        add_seed(seeds, &(PlimPacket){PLIM_PACKET_MESSAGE, .message = messages[i]});
    }
    add_seed(seeds, &(PlimPacket){.kind = PLIM_PACKET_PING});
    add_seed(seeds, &(PlimPacket){.kind = PLIM_PACKET_GAP});
    add_seed(seeds, &(PlimPacket){PLIM_PACKET_RESIZE, .geometry = {{640, 480}, {100, 200}}});
    for (uint32_t index = 0; index < PLIM_MAX_PORTS; ++index) {
        PlimPacket packet;
        if (plim_packet_set_control(&packet, &plim_variants[0], index, 1.0F)) {
            add_seed(seeds, &packet);
        }
    }
}

static void try_packet(const uint8_t* bytes, size_t size, const PlimVariant* variant,
                       PlimDirection direction)
{
    PlimPacket packet;
    if (plim_packet_decode(bytes, size, variant, direction, &packet)) {
        uint8_t again[PLIM_MAX_PACKET_BYTES];
        g_assert(plim_packet_encode(&packet, again) == size);
        g_assert(plim_packet_decode(again, size, variant, direction, &packet));
    }
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    for (uint32_t i = 0; i < PLIM_VARIANT_COUNT; ++i) {
        try_packet(bytes, size, &plim_variants[i], PLIM_TO_WINDOW);
        try_packet(bytes, size, &plim_variants[i], PLIM_TO_SHIM);
    }
}
