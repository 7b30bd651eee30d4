// What follows the samples in WAV and its like. A size in a header may be stale, so only what
// stands there shows whether the samples end.
#ifndef PLIM_FILES_FORMATS_TRAILER_H
#define PLIM_FILES_FORMATS_TRAILER_H

#include "files/formats/chunks.h"

/// So far a pipe is read ahead, and chunks are looked for at the end of samples of unknown length.
#define PLIM_TRAILER_LOOKAHEAD_BYTES ((size_t)128 << 10U)

/// Each takes the file's `start`, and `offset` where the samples may end.
typedef struct {
    PlimSource* source;
    const PlimChunks* chunks;
    uint64_t start;
} PlimTrailer;

/// Whether chunks, a tag, another file or nothing at all is at `offset`.
bool plim_trailer_is_at(const PlimTrailer* trailer, uint64_t offset);

/// The first offset from `offset` on, in steps of `step`, where chunks or tags begin that reach
/// just to the end of the source; or else that end. The source must be known to its end.
uint64_t plim_trailer_find(const PlimTrailer* trailer, uint64_t offset, uint32_t step);

/// Where the chunks after samples that end at `offset` end.
uint64_t plim_trailer_skip(const PlimTrailer* trailer, uint64_t offset);

#endif
