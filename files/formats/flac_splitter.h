// Cuts a FLAC stream between frames without decoding it. Frames carry no length, but they are
// numbered, so a header is believed when it has the next number.
#ifndef PLIM_FILES_FORMATS_FLAC_SPLITTER_H
#define PLIM_FILES_FORMATS_FLAC_SPLITTER_H

#include "files/formats/flac_header.h"

typedef struct {
    PlimSource* source;
    uint64_t offset;
    PlimFlacFrame latest;
    PlimFlacFrame stray; ///< Out of turn. It is believed if the next header follows on from it
    bool has_skipped;    ///< Frames were missing
    bool has_ended;      ///< At the source's end, or where another stream begins
} PlimFlacSplitter;

/// Appends the bytes of at least `least_frames` samples in each channel, or all that are left, and
/// returns how many samples their headers state. Of a very long run of junk it leaves some out.
uint32_t plim_flac_splitter_take(PlimFlacSplitter* splitter, uint32_t least_frames,
                                 GByteArray* bytes);

#endif
