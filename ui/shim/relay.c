#include "ui/shim/relay.h"

#include "ui/shim/clock.h"

#include <poll.h>
#include <string.h>
#include <sys/socket.h>

static const int64_t ping_interval_ms = 1000;
static const int64_t answer_limit_ms = 3000;
static const int64_t first_answer_limit_ms = 10000; ///< A first start may have fonts to index
static const int64_t leave_limit_ms = 100;

/// So that a window which floods the socket cannot keep the host's thread.
static const uint32_t packets_per_turn = 256;

void plim_relay_init(PlimRelay* relay, const PlimUiHost* host, const PlimVariant* variant)
{
    *relay = (PlimRelay){.host = host, .link = {-1, variant, PLIM_TO_SHIM}};
}

static bool send_packet(const PlimRelay* relay, const PlimPacket* packet)
{
    return relay->link.descriptor >= 0 && plim_link_send(&relay->link, packet) == PLIM_LINK_OK;
}

static void send_values(PlimRelay* relay)
{
    for (uint32_t index = 0; index < PLIM_MAX_PORTS; ++index) {
        if (relay->states[index] == PLIM_VALUE_UNSENT) {
            const PlimPacket packet = {PLIM_PACKET_CONTROL,
                                       .control = {index, relay->values[index]}};
            if (!send_packet(relay, &packet)) {
                return;
            }
            relay->states[index] = PLIM_VALUE_SENT;
        }
    }
}

static void report_gap(PlimRelay* relay)
{
    if (relay->has_gap) {
        relay->has_gap = !send_packet(relay, &(PlimPacket){.kind = PLIM_PACKET_GAP});
    }
}

void plim_relay_connect(PlimRelay* relay, int descriptor)
{
    relay->link.descriptor = descriptor;
    relay->has_gap = false;
    relay->has_answered = false;
    relay->awaits_answer = false;
    relay->ping_ms = plim_clock_ms() - ping_interval_ms;
    for (uint32_t index = 0; index < PLIM_MAX_PORTS; ++index) {
        if (relay->states[index] == PLIM_VALUE_SENT) {
            relay->states[index] = PLIM_VALUE_UNSENT;
        }
    }
    send_values(relay);
}

void plim_relay_unwatch(const PlimRelay* relay)
{
    plim_ui_host_write_message(relay->host, &(PlimMessage){.kind = PLIM_MESSAGE_UNWATCH});
}

void plim_relay_disconnect(PlimRelay* relay)
{
    if (relay->link.descriptor >= 0) {
        relay->link.descriptor = -1;
        plim_relay_unwatch(relay);
    }
}

static void keep_value(PlimRelay* relay, PlimControlValue control, PlimValueState state)
{
    relay->values[control.index] = control.value;
    relay->states[control.index] = state;
}

void plim_relay_port_event(PlimRelay* relay, uint32_t index, uint32_t size, uint32_t format,
                           const void* buffer)
{
    PlimPacket packet;
    float value = 0.0F;
    if (format == 0 && size == sizeof value) {
        memcpy(&value, buffer, sizeof value);
        if (plim_packet_set_control(&packet, relay->link.variant, index, value)) {
            keep_value(relay, packet.control, PLIM_VALUE_UNSENT);
            send_values(relay);
        }
    } else if (index == PLIM_NOTIFY_INDEX &&
               plim_ui_host_read_message(relay->host, size, format, buffer, &packet.message)) {
        packet.kind = PLIM_PACKET_MESSAGE;
        report_gap(relay);
        relay->has_gap = relay->has_gap || !send_packet(relay, &packet);
    }
}

static void handle_packet(PlimRelay* relay, const PlimPacket* packet)
{
    switch (packet->kind) {
    case PLIM_PACKET_CONTROL:
        keep_value(relay, packet->control, PLIM_VALUE_SENT);
        plim_ui_host_write_control(relay->host, packet->control);
        break;
    case PLIM_PACKET_MESSAGE:
        plim_ui_host_write_message(relay->host, &packet->message);
        break;
    case PLIM_PACKET_RESIZE:
        relay->geometry = packet->geometry;
        relay->wants_geometry = true;
        break;
    default:
        relay->has_answered = true;
        relay->awaits_answer = false;
        break;
    }
}

/// Returns false once the window has closed its end.
static bool receive_packets(PlimRelay* relay)
{
    for (uint32_t i = 0; i < packets_per_turn; ++i) {
        PlimPacket packet;
        const PlimLinkStatus status = plim_link_receive(&relay->link, &packet);
        if (status == PLIM_LINK_OK) {
            handle_packet(relay, &packet);
        } else if (status != PLIM_LINK_INVALID) {
            return status == PLIM_LINK_LATER;
        }
    }
    return true;
}

bool plim_relay_exchange(PlimRelay* relay)
{
    receive_packets(relay);
    send_values(relay);
    report_gap(relay);

    const int64_t now = plim_clock_ms();
    if (!relay->awaits_answer && now - relay->ping_ms >= ping_interval_ms &&
        send_packet(relay, &(PlimPacket){.kind = PLIM_PACKET_PING})) {
        relay->awaits_answer = true;
        relay->ping_ms = now;
    }
    return now - relay->ping_ms < (relay->has_answered ? answer_limit_ms : first_answer_limit_ms);
}

void plim_relay_take_leave(PlimRelay* relay)
{
    shutdown(relay->link.descriptor, SHUT_WR);
    const int64_t deadline_ms = plim_clock_ms() + leave_limit_ms;
    for (int64_t left_ms = leave_limit_ms; left_ms > 0 && receive_packets(relay);
         left_ms = deadline_ms - plim_clock_ms()) {
        poll(&(struct pollfd){.fd = relay->link.descriptor, .events = POLLIN}, 1, (int)left_ms);
    }
}
