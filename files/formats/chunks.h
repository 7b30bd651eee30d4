// The headers of the formats that hold their samples in one run: WAV, RF64, BW64, W64, AIFF, CAF
// and AU.
#ifndef PLIM_FILES_FORMATS_CHUNKS_H
#define PLIM_FILES_FORMATS_CHUNKS_H

#include "dsp/base/layout.h"
#include "files/base/source.h"
#include "files/formats/pcm.h"

#define PLIM_UNKNOWN_BYTES UINT64_MAX

typedef enum {
    PLIM_CODING_OTHER, ///< Or none was found
    PLIM_CODING_PCM,
    PLIM_CODING_MPEG,
    PLIM_CODING_EXTENDED, ///< Another, in CAF or an extensible WAV, which libsndfile may misread
} PlimCoding;

/// How a format writes its chunks.
typedef struct {
    const char* magic;
    uint8_t first_chunk; ///< Its offset
    uint8_t id_bytes;
    uint8_t size_bytes;
    uint8_t alignment;
    bool big_endian;
} PlimChunkSyntax;

typedef struct {
    const PlimChunkSyntax* syntax;
    PlimCoding coding;
    PlimPcmFormat pcm; ///< This and the rate are only for PLIM_CODING_PCM
    uint32_t rate_hz;
    PlimLayout layout;    ///< As far as the file states one, so perhaps of no channels
    uint64_t data_offset; ///< 0 if no samples were found
    uint64_t data_bytes;  ///< As promised, or PLIM_UNKNOWN_BYTES when they run to the end
    uint64_t end;         ///< Where the header has the file end, or PLIM_UNKNOWN_BYTES
} PlimChunks;

/// Reads the header of a PLIM_CONTAINER_CHUNKS. In a pipe it looks no further than the first
/// sample.
PlimChunks plim_chunks_read(PlimSource* source, uint64_t start);

/// Whether the four bytes are the name of a chunk that is often met.
bool plim_chunks_is_known_id(const uint8_t* id);

/// Whether they could be a chunk's name at all.
bool plim_chunks_is_id(const PlimChunkSyntax* syntax, const uint8_t* id);

/// Where the body of the chunk at `offset` ends, or PLIM_UNKNOWN_BYTES if its size is absurd.
uint64_t plim_chunks_body_end(PlimSource* source, const PlimChunkSyntax* syntax, uint64_t offset);

/// Where the chunk after a body that ends at `end` begins, in a file that begins at `start`.
uint64_t plim_chunks_pad(PlimSource* source, const PlimChunkSyntax* syntax, uint64_t start,
                         uint64_t end);

#endif
