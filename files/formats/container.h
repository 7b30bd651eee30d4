// Tells a file's format from its first bytes, and never from its name. No format is known here
// that can refer to other files, as a playlist does. Any bytes are safe to look at.
#ifndef PLIM_FILES_FORMATS_CONTAINER_H
#define PLIM_FILES_FORMATS_CONTAINER_H

#include "files/base/source.h"

#include <stdbool.h>
#include <stdint.h>

/// What it takes to read a format.
typedef enum {
    PLIM_CONTAINER_OTHER,
    PLIM_CONTAINER_CHUNKS, ///< WAV and its like; see chunks.h
    PLIM_CONTAINER_FLAC,
    PLIM_CONTAINER_OGG,
    PLIM_CONTAINER_FRAMES, ///< MPEG audio, AAC or AC-3 as bare frames
    PLIM_CONTAINER_BOXES,  ///< MP4 and MOV
    PLIM_CONTAINER_MEDIA,  ///< Any other that FFmpeg reads
    PLIM_CONTAINER_LEGACY, ///< The formats of samplers and laboratories, which libsndfile reads
} PlimContainerKind;

typedef struct {
    PlimContainerKind kind;
    const char* name;    ///< For people
    const char* demuxer; ///< FFmpeg's name for it, or null if FFmpeg is not to read it
    uint64_t start;      ///< The offset of the format's own first byte
} PlimContainer;

/// The format that begins just at `offset`.
PlimContainer plim_container_at(PlimSource* source, uint64_t offset);

/// The format that begins at `offset` or after tags and zeros. If there is none, `start` is where
/// those end.
PlimContainer plim_container_find(PlimSource* source, uint64_t offset);

/// False for text, and for the commonest pictures and documents.
bool plim_container_may_be_media(PlimSource* source, uint64_t offset);

/// Bare frames that begin some way after `offset`, behind anything at all.
PlimContainer plim_container_search(PlimSource* source, uint64_t offset);

#endif
