#include "ui/process/peer.h"

#include <glib-unix.h>

/// Beyond this the host has long stopped reading, and the oldest packets go.
static const guint waiting_limit = 512;

/// So that a flood of packets cannot keep the window from drawing.
static const uint32_t packets_per_turn = 256;

void plim_peer_init(PlimPeer* peer, int descriptor, const PlimVariant* variant)
{
    *peer = (PlimPeer){.link = {descriptor, variant, PLIM_TO_WINDOW}, .waiting = G_QUEUE_INIT};
}

static gboolean send_waiting(gint descriptor, GIOCondition condition, gpointer data)
{
    (void)descriptor;
    (void)condition;
    PlimPeer* const peer = data;
    while (!g_queue_is_empty(&peer->waiting)) {
        if (plim_link_send(&peer->link, g_queue_peek_head(&peer->waiting)) == PLIM_LINK_LATER) {
            return G_SOURCE_CONTINUE;
        }
        g_free(g_queue_pop_head(&peer->waiting));
    }
    peer->writer = 0;
    return G_SOURCE_REMOVE;
}

void plim_peer_send(PlimPeer* peer, const PlimPacket* packet)
{
    if (!peer->writer) {
        if (plim_link_send(&peer->link, packet) != PLIM_LINK_LATER) {
            return;
        }
        peer->writer = g_unix_fd_add(peer->link.descriptor, G_IO_OUT, send_waiting, peer);
    }
    if (g_queue_get_length(&peer->waiting) == waiting_limit) {
        g_free(g_queue_pop_head(&peer->waiting));
    }
    g_queue_push_tail(&peer->waiting, g_memdup2(packet, sizeof *packet));
}

static void handle_packet(PlimPeer* peer, const PlimPacket* packet)
{
    switch (packet->kind) {
    case PLIM_PACKET_CONTROL:
        plim_panel_set_port(peer->panel, packet->control.index, packet->control.value);
        break;
    case PLIM_PACKET_MESSAGE:
        plim_panel_receive(peer->panel, &packet->message);
        break;
    case PLIM_PACKET_GAP:
        plim_panel_resynchronise(peer->panel);
        break;
    default:
        plim_peer_send(peer, packet);
        break;
    }
}

static gboolean receive_packets(gint descriptor, GIOCondition condition, gpointer data)
{
    (void)descriptor;
    (void)condition;
    PlimPeer* const peer = data;
    PlimLinkStatus status = PLIM_LINK_OK;
    for (uint32_t i = 0; i < packets_per_turn && status != PLIM_LINK_LATER; ++i) {
        PlimPacket packet;
        status = plim_link_receive(&peer->link, &packet);
        if (status == PLIM_LINK_OK) {
            handle_packet(peer, &packet);
        } else if (status == PLIM_LINK_CLOSED) {
            gtk_main_quit();
            peer->reader = 0;
            return G_SOURCE_REMOVE;
        }
    }
    return G_SOURCE_CONTINUE;
}

void plim_peer_listen(PlimPeer* peer, PlimPanel* panel)
{
    peer->panel = panel;
    peer->reader = g_unix_fd_add(peer->link.descriptor, G_IO_IN, receive_packets, peer);
    // No packet starts a nested main loop. GLib's guard against one takes the descriptor out of
    // the poll and puts it back around each call, which wakes the loop a second time.
    g_source_set_can_recurse(g_main_context_find_source_by_id(NULL, peer->reader), TRUE);
}

void plim_peer_clear(PlimPeer* peer)
{
    g_clear_handle_id(&peer->reader, g_source_remove);
    g_clear_handle_id(&peer->writer, g_source_remove);
    g_queue_clear_full(&peer->waiting, g_free);
}
