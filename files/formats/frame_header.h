// The headers of the codings that need no container: MPEG audio, AAC in ADTS, and AC-3.
#ifndef PLIM_FILES_FORMATS_FRAME_HEADER_H
#define PLIM_FILES_FORMATS_FRAME_HEADER_H

#include "files/base/source.h"

/// Other bytes look like a header now and then. So many in a row are believed where frames are
/// expected, and so many amid anything else.
#define PLIM_SHORT_RUN 3U
#define PLIM_LONG_RUN 8U

typedef struct {
    uint32_t size;       ///< Of the whole frame; 0 if there is no header
    uint32_t kind;       ///< Stands for the coding, rate and channels
    uint32_t tag_offset; ///< Where a length tag would be in MP3; otherwise 0
    const char* name;
    const char* demuxer; ///< FFmpeg's name for the format; null for MPEG audio
} PlimFrameHeader;

PlimFrameHeader plim_frame_header_read(PlimSource* source, uint64_t offset);

/// Whether there is a header, and it may stand in a stream that began with one of that kind.
bool plim_frame_header_continues(const PlimFrameHeader* header, uint32_t kind);

/// Whether `length` frames of one kind begin at `offset`. A short run may meet a tag or the end.
bool plim_frame_header_begins_run(PlimSource* source, uint64_t offset, uint32_t length);

/// Moves `offset` on to the next run before `limit`, or else to `limit` or the end.
bool plim_frame_header_find_run(PlimSource* source, uint64_t* offset, uint64_t limit,
                                uint32_t length);

#endif
