// A run of FLAC frames that is decoded apart from all others, and so on any thread.
#ifndef PLIM_FILES_DECODERS_FLAC_BATCH_H
#define PLIM_FILES_DECODERS_FLAC_BATCH_H

#include "files/formats/flac_header.h"

#define PLIM_FLAC_MAX_CHANNELS 8U

/// Decoded samples that follow each other in the stream with no gap.
typedef struct {
    uint64_t first_sample; ///< Its number in the stream
    uint32_t frames;
} PlimFlacRun;

typedef struct {
    const PlimFlacHeader* header;
    GByteArray* bytes; ///< The header's streaminfo, and then the frames

    // Set by decoding:
    uint32_t frames;
    GArray* runs;       ///< Of PlimFlacRun: all those frames
    bool met_damage;    ///< Before the last frame that it decoded
    size_t spent_bytes; ///< Up to the end of that frame
    uint32_t capacity;  ///< Of each channel
    float* channels[PLIM_FLAC_MAX_CHANNELS];
} PlimFlacBatch;

void plim_flac_batch_init(PlimFlacBatch* batch, const PlimFlacHeader* header);
void plim_flac_batch_clear(PlimFlacBatch* batch);

void plim_flac_batch_decode(PlimFlacBatch* batch);

#endif
