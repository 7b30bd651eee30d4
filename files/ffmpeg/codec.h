// FFmpeg's decoders, set to give the audio as it was coded: in floats where they can, and with no
// compression, levelling or downmix.
#ifndef PLIM_FILES_FFMPEG_CODEC_H
#define PLIM_FILES_FFMPEG_CODEC_H

#include "files/ffmpeg/library.h"

/// Returns null with `error` set.
AVCodecContext* plim_codec_open(const PlimAv* av, const AVStream* stream, GError** error);

/// Whether it is Vorbis, or Opus with its channels in the order of Vorbis.
bool plim_codec_has_vorbis_order(const AVCodecParameters* parameters);

#endif
