// Picks the whole frames or pages of one stream out of a source, in one pass. A library passes over
// junk, holes and joins without telling which it has met. Behind a sieve it meets none, and the
// sieve notes whether audio was lost.
#ifndef PLIM_FILES_FORMATS_SIEVE_H
#define PLIM_FILES_FORMATS_SIEVE_H

#include "files/base/notes.h"
#include "files/formats/container.h"

typedef struct PlimSieve PlimSieve;

/// Free it with g_free().
struct PlimSieve {
    /// Moves `offset` on to the next piece and returns its size, which the caller then adds to
    /// `offset`. At the stream's end it returns 0, and must not be called again.
    uint32_t (*next)(PlimSieve* sieve);
    PlimSource* source;
    PlimNotes* notes;
    uint64_t offset;
};

/// For bare frames, and for one link of a chain of Ogg streams.
PlimSieve* plim_sieve_new_for_frames(PlimSource* source, uint64_t start, PlimNotes* notes);
PlimSieve* plim_sieve_new_for_ogg(PlimSource* source, uint64_t start, PlimNotes* notes);

/// Null if the container is of neither kind.
static inline PlimSieve* plim_sieve_new(PlimSource* source, const PlimContainer* container,
                                        PlimNotes* notes)
{
    if (container->kind == PLIM_CONTAINER_FRAMES) {
        return plim_sieve_new_for_frames(source, container->start, notes);
    }
    return container->kind == PLIM_CONTAINER_OGG
               ? plim_sieve_new_for_ogg(source, container->start, notes)
               : NULL;
}

#endif
