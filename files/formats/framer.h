// Picks the whole frames or pages of one stream out of a source, in one pass. A library passes over
// junk, holes and joins without telling which it has met. Behind a framer it meets none, and the
// framer notes whether audio was lost.
#ifndef PLIM_FILES_FORMATS_FRAMER_H
#define PLIM_FILES_FORMATS_FRAMER_H

#include "files/base/warnings.h"
#include "files/formats/container.h"

typedef struct PlimFramer PlimFramer;

/// Free it with g_free().
struct PlimFramer {
    /// Moves `offset` on to the next piece and returns its size, which the caller then adds to
    /// `offset`. At the stream's end it returns 0, and must not be called again.
    uint32_t (*next)(PlimFramer* framer);
    PlimSource* source;
    PlimWarnings* warnings;
    uint64_t offset;
};

/// For bare frames, and for one link of a chain of Ogg streams.
PlimFramer* plim_framer_new_for_frames(PlimSource* source, uint64_t start, PlimWarnings* warnings);
PlimFramer* plim_framer_new_for_ogg(PlimSource* source, uint64_t start, PlimWarnings* warnings);

/// Null if the container is of neither kind.
static inline PlimFramer* plim_framer_new(PlimSource* source, const PlimContainer* container,
                                          PlimWarnings* warnings)
{
    if (container->kind == PLIM_CONTAINER_FRAMES) {
        return plim_framer_new_for_frames(source, container->start, warnings);
    }
    return container->kind == PLIM_CONTAINER_OGG
               ? plim_framer_new_for_ogg(source, container->start, warnings)
               : NULL;
}

#endif
