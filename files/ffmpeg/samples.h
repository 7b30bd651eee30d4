// FFmpeg's frames of any sample format as planar floats.
#ifndef PLIM_FILES_FFMPEG_SAMPLES_H
#define PLIM_FILES_FFMPEG_SAMPLES_H

#include "files/ffmpeg/library.h"

/// Copies `count` frames from `first` on. Returns false for a format that it does not know.
bool plim_samples_copy(const AVFrame* frame, uint32_t first, uint32_t count,
                       float* const* channels);

#endif
