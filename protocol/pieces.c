#include "protocol/pieces.h"

#include <string.h>

PlimPiece plim_piece_cut(const uint8_t* bytes, uint32_t total, uint32_t first, uint32_t serial)
{
    const uint32_t left = total - first;
    PlimPiece piece = {
        serial, total, first, left < PLIM_PIECE_BYTES ? left : PLIM_PIECE_BYTES, {0}};
    memcpy(piece.bytes, bytes + first, piece.count);
    return piece;
}

bool plim_joiner_add(PlimJoiner* joiner, const PlimPiece* piece)
{
    if (piece->first != 0 && (piece->serial != joiner->serial || piece->first != joiner->count)) {
        return false;
    }
    memcpy(joiner->bytes + piece->first, piece->bytes, piece->count);
    joiner->serial = piece->serial;
    joiner->count = piece->first + piece->count;
    return joiner->count == piece->total;
}
