#include "ui/process/peer.h"

#include "ui/window/model/frames.h"

#include <glib-unix.h>

/// Beyond this the host has long stopped reading, and the oldest packets go.
static const guint waiting_limit = 512;

/// So that a flood of packets cannot keep the window from drawing.
static const uint32_t packets_per_turn = 256;

/// More than this at once is no playback at normal speed.
static const uint32_t most_routine_packets = 16;

/// Reads the socket. Waking for each packet costs more than reading it, and nothing shows before
/// the next frame, so after routine packets it leaves the socket alone until then.
typedef struct {
    GSource source;
    PlimPeer* peer;
    GPollFD socket;
    int64_t resume_us;
} Reader;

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

/// False for what may be part of an exchange, which should not wait.
static bool is_routine(const PlimPacket* packet)
{
    if (packet->kind != PLIM_PACKET_MESSAGE) {
        return false;
    }
    const PlimMessageKind kind = packet->message.kind;
    return kind == PLIM_MESSAGE_UPDATE || kind == PLIM_MESSAGE_CURVE ||
           kind == PLIM_MESSAGE_HISTOGRAM || kind == PLIM_MESSAGE_MEAN_BANDS ||
           (kind == PLIM_MESSAGE_SLOTS && packet->message.slots.writes > 0);
}

static gboolean prepare_reader(GSource* source, gint* timeout_ms)
{
    Reader* const reader = (Reader*)source;
    const int64_t wait_us = reader->resume_us - g_source_get_time(source);
    reader->socket.events = wait_us > 0 ? 0 : G_IO_IN;
    *timeout_ms = wait_us > 0 ? (gint)((wait_us + 999) / 1000) : -1;
    return FALSE;
}

/// It is also due at the end of a wait, so that it reads before that frame is drawn.
static gboolean check_reader(GSource* source)
{
    const Reader* const reader = (Reader*)source;
    return reader->socket.revents != 0 ||
           (reader->socket.events == 0 && g_source_get_time(source) >= reader->resume_us);
}

static gboolean receive_packets(GSource* source, GSourceFunc callback, gpointer data)
{
    (void)callback;
    (void)data;
    Reader* const reader = (Reader*)source;
    PlimPeer* const peer = reader->peer;
    PlimLinkStatus status = PLIM_LINK_OK;
    uint32_t count = 0;
    bool are_routine = true;
    for (uint32_t i = 0; i < packets_per_turn && status != PLIM_LINK_LATER; ++i) {
        PlimPacket packet;
        status = plim_link_receive(&peer->link, &packet);
        if (status == PLIM_LINK_OK) {
            are_routine = are_routine && is_routine(&packet);
            ++count;
            handle_packet(peer, &packet);
        } else if (status == PLIM_LINK_CLOSED) {
            gtk_main_quit();
            peer->reader = 0;
            return G_SOURCE_REMOVE;
        }
    }
    if (are_routine && count > 0 && count <= most_routine_packets) {
        reader->resume_us = plim_frame_before_us(g_source_get_time(source) + PLIM_FRAME_US);
    }
    return G_SOURCE_CONTINUE;
}

void plim_peer_listen(PlimPeer* peer, PlimPanel* panel)
{
    static GSourceFuncs functions = {
        .prepare = prepare_reader, .check = check_reader, .dispatch = receive_packets};
    g_autoptr(GSource) source = g_source_new(&functions, sizeof(Reader));
    Reader* const reader = (Reader*)source;
    reader->peer = peer;
    reader->socket = (GPollFD){peer->link.descriptor, G_IO_IN, 0};
    g_source_add_poll(source, &reader->socket);
    // No packet starts a nested main loop. GLib's guard against one takes the descriptor out of
    // the poll and puts it back around each call, which wakes the loop a second time.
    g_source_set_can_recurse(source, TRUE);
    peer->panel = panel;
    peer->reader = g_source_attach(source, NULL);
}

void plim_peer_clear(PlimPeer* peer)
{
    g_clear_handle_id(&peer->reader, g_source_remove);
    g_clear_handle_id(&peer->writer, g_source_remove);
    g_queue_clear_full(&peer->waiting, g_free);
}
