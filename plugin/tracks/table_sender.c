#include "plugin/tracks/table_sender.h"

#include <string.h>

/// Hosts queue what a plugin sends until their next redraw. At this rate that is about 16 KiB,
/// beside the plugin's other messages.
#define PIECES_PER_S 125U

/// Bounds a long block's work.
#define MOST_PIECES 4U

void plim_table_sender_begin(PlimTableSender* sender, const PlimJobResult* result)
{
    sender->owes_rows = true;
    sender->owes_lanes = result->table.head.request.flags & PLIM_QUERY_PAGE;
    sender->next = 0;
}

/// How many of `left` items go in the next piece.
static uint32_t count_that_fit(const PlimAtomWriter* writer, size_t head_bytes, size_t item_bytes,
                               uint32_t most, uint32_t left)
{
    const size_t room = plim_atom_writer_room(writer);
    const size_t fixed_bytes = PLIM_MESSAGE_HEADER_BYTES + head_bytes;
    const size_t fit = room > fixed_bytes ? (room - fixed_bytes) / item_bytes : 0;
    const uint32_t wanted = left < most ? left : most;
    return fit < wanted ? (uint32_t)fit : wanted;
}

/// Sends the piece in `message`, unless it has none of the items that are left. Clears `*owes`
/// after the last.
static bool send_piece(PlimTableSender* sender, uint32_t count, uint32_t total, bool* owes,
                       PlimAtomWriter* writer, const PlimMessage* message)
{
    if ((count == 0 && total > 0) || !plim_atom_writer_message(writer, message)) {
        return false;
    }
    *owes = sender->next + count < total;
    sender->next = *owes ? sender->next + count : 0;
    return true;
}

static bool send_rows(PlimTableSender* sender, const PlimTrackTable* table, PlimAtomWriter* writer,
                      PlimMessage* message)
{
    PlimTrackRowsMessage* const piece = &message->track_rows;
    message->kind = PLIM_MESSAGE_TRACK_ROWS;
    piece->head = table->head;
    piece->head.serial = sender->serial;
    piece->first = sender->next;
    piece->count =
        count_that_fit(writer, offsetof(PlimTrackRowsMessage, rows), sizeof(PlimTrackRow),
                       PLIM_ROWS_IN_MESSAGE, table->head.row_count - sender->next);
    memcpy(piece->rows, table->rows + piece->first, piece->count * sizeof(PlimTrackRow));
    return send_piece(sender, piece->count, table->head.row_count, &sender->owes_rows, writer,
                      message);
}

static bool send_lanes(PlimTableSender* sender, const PlimLanes* lanes, PlimAtomWriter* writer,
                       PlimMessage* message)
{
    PlimLanesMessage* const piece = &message->lanes;
    message->kind = PLIM_MESSAGE_LANES;
    piece->span = lanes->span;
    piece->serial = sender->serial;
    piece->total = lanes->count;
    piece->first = sender->next;
    piece->count = count_that_fit(writer, offsetof(PlimLanesMessage, lanes), sizeof(PlimLane),
                                  PLIM_LANES_IN_MESSAGE, lanes->count - sender->next);
    memcpy(piece->lanes, lanes->lanes + piece->first, piece->count * sizeof(PlimLane));
    return send_piece(sender, piece->count, lanes->count, &sender->owes_lanes, writer, message);
}

void plim_table_sender_send(PlimTableSender* sender, const PlimJobResult* result, uint32_t frames,
                            uint32_t rate_hz, PlimAtomWriter* writer, PlimMessage* scratch)
{
    for (uint32_t i = 0;
         i < MOST_PIECES && sender->wait_frames <= frames && plim_table_sender_is_busy(sender);
         ++i) {
        const bool was_sent = sender->owes_rows
                                  ? send_rows(sender, &result->table, writer, scratch)
                                  : send_lanes(sender, &result->lanes, writer, scratch);
        if (!was_sent) {
            break;
        }
        sender->wait_frames += rate_hz / PIECES_PER_S;
    }
    sender->wait_frames -= frames < sender->wait_frames ? frames : sender->wait_frames;
}
