// What FFmpeg does not tell of an AVI.
#ifndef PLIM_FILES_FORMATS_AVI_H
#define PLIM_FILES_FORMATS_AVI_H

#include "files/base/source.h"

/// An AVI has no timestamps. Where a stream has a gap, an empty chunk stands for each frame that is
/// missing. This counts them from the chunk at `first` to the chunk at `last`, in the latter's
/// stream.
uint64_t plim_avi_count_empty_chunks(PlimSource* source, uint64_t first, uint64_t last);

#endif
