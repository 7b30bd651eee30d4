// The headers of a FLAC stream and of its frames (RFC 9639), as far as it takes to hand runs of
// frames to several decoders at once.
#ifndef PLIM_FILES_FORMATS_FLAC_HEADER_H
#define PLIM_FILES_FORMATS_FLAC_HEADER_H

#include "dsp/base/layout.h"
#include "files/base/source.h"

#define PLIM_FLAC_STREAMINFO_BYTES 42U
#define PLIM_FLAC_LONGEST_FRAME_HEADER 16U

typedef struct {
    uint32_t rate_hz;
    uint32_t channel_count;
    uint32_t bits;
    uint64_t frames; ///< 0 if not known
    bool has_mask;
    PlimLayout layout; ///< From the mask
    uint64_t audio_offset;
    uint8_t streaminfo[PLIM_FLAC_STREAMINFO_BYTES]; ///< All that a decoder needs before any frame
} PlimFlacHeader;

/// Returns false if the header at `start` is not whole.
bool plim_flac_header_read(PlimSource* source, uint64_t start, PlimFlacHeader* header);

typedef struct {
    uint64_t number; ///< Of the frame, or of its first sample
    uint32_t frames; ///< Its samples in each channel; 0 if there is no header
} PlimFlacFrame;

/// The header of a frame, if `bytes` begin with one.
PlimFlacFrame plim_flac_header_parse_frame(PlimBytes bytes);

#endif
