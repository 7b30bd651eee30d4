// Recognises coded audio that is stored as if it were PCM: AC-3, Dolby E and others in the bursts
// of SMPTE 337 and IEC 61937, and DTS as on a CD. Measured as samples, it would be loud noise.
#ifndef PLIM_FILES_BITSTREAM_H
#define PLIM_FILES_BITSTREAM_H

#include "dsp/base/layout.h"

#include <stdint.h>

/// A match reads this many samples before a sync word, and as many after it.
#define PLIM_BITSTREAM_MARGIN 2U

/// Start it with zeros.
typedef struct {
    uint64_t position;   ///< Frames seen so far
    uint64_t watch_end;  ///< Every frame before this is searched, since a sync word was found
    uint32_t channel;    ///< From 0, of that sync word
    uint32_t sync_count; ///< Found in that channel, each soon after the one before
    const char* coding;  ///< Null until a bitstream is certain. Then its name, such as "AC-3"
    float history[PLIM_MAX_CHANNELS][2 * PLIM_BITSTREAM_MARGIN]; ///< The latest samples
} PlimBitstreamDetector;

void plim_bitstream_scan(PlimBitstreamDetector* detector, const float* const* channels,
                         uint32_t channel_count, uint32_t frames);

#endif
