// Cuts a long message into pieces, and joins them again. Fit for the audio thread.
#ifndef PLIM_PROTOCOL_PIECES_H
#define PLIM_PROTOCOL_PIECES_H

#include "protocol/message.h"

/// All zero is one that has had no piece.
typedef struct {
    uint32_t serial;
    uint32_t count;
    uint8_t bytes[PLIM_MAX_MESSAGE_BYTES];
} PlimJoiner;

/// The piece of `total` encoded bytes that starts at `first`.
PlimPiece plim_piece_cut(const uint8_t* bytes, uint32_t total, uint32_t first, uint32_t serial);

/// Takes a valid piece, and returns whether `bytes` now hold the whole of its message. One that has
/// lost a piece is dropped.
bool plim_joiner_add(PlimJoiner* joiner, const PlimPiece* piece);

#endif
