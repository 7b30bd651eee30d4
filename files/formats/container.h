// What libsndfile does not tell of a file: where its samples lie, how many its header promises,
// and all the ways of stating a channel layout. Any bytes are safe to look at.
#ifndef PLIM_FILES_FORMATS_CONTAINER_H
#define PLIM_FILES_FORMATS_CONTAINER_H

#include "files/base/source.h"
#include "files/base/speakers.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_UNKNOWN_BYTES UINT64_MAX

typedef enum {
    PLIM_CONTAINER_OTHER,
    PLIM_CONTAINER_CHUNKS, ///< WAV, RF64, W64, AIFF, CAF or AU, with its samples in one run
    PLIM_CONTAINER_FLAC,
    PLIM_CONTAINER_OGG,
    PLIM_CONTAINER_MPEG,
} PlimContainerKind;

typedef struct {
    PlimContainerKind kind;
    uint64_t start;    ///< The offset of the format's own first byte, after any ID3 tags
    PlimLayout layout; ///< As far as the file states one, so perhaps of no channels
    PlimChannelOrder order;

    // Only for PLIM_CONTAINER_CHUNKS:
    uint64_t data_offset;
    uint64_t data_bytes; ///< As promised, or PLIM_UNKNOWN_BYTES when they run to the end
    uint64_t end;        ///< Where the header has the file end, or PLIM_UNKNOWN_BYTES
    bool is_caf;
} PlimContainer;

PlimContainer plim_container_probe(PlimSource* source);

typedef enum {
    PLIM_ENDING_WHOLE,
    PLIM_ENDING_CUT_OFF,
    PLIM_ENDING_MORE, ///< Something follows that is neither part of the stream nor a tag
} PlimEnding;

/// How a source ends, now that its audio has been read up to `offset`.
PlimEnding plim_container_ending(const PlimContainer* container, PlimSource* source,
                                 uint64_t offset);

#endif
