// One of the streams that follow each other in a source, and the choice of a decoder for it.
#ifndef PLIM_FILES_PART_H
#define PLIM_FILES_PART_H

#include "files/base/decoder.h"
#include "files/formats/chunks.h"
#include "files/formats/container.h"

typedef struct {
    PlimContainer container;
    PlimChunks chunks;    ///< Only for PLIM_CONTAINER_CHUNKS
    PlimDecoder* decoder; ///< Null once it is closed
} PlimPart;

/// The format that begins at `offset` or after tags and zeros, as plim_container_find() tells it or
/// else FFmpeg does.
PlimContainer plim_part_identify(PlimSource* source, uint64_t offset);

/// `container` must be of a known kind.
bool plim_part_open(PlimPart* part, const PlimInput* input, PlimContainer container,
                    GError** error);
void plim_part_close(PlimPart* part);

/// Call when the decoder has ended. Returns where whatever follows begins.
uint64_t plim_part_finish(const PlimPart* part);

#endif
