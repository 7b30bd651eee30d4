// Which of a container's streams are the programme, and what they are in words.
#ifndef PLIM_FILES_FFMPEG_STREAMS_H
#define PLIM_FILES_FFMPEG_STREAMS_H

#include "files/base/decoder.h"
#include "files/ffmpeg/library.h"

/// The stream that the input asks for. If that is the default, it notes which others there are; and
/// if the default is one of several mono tracks, it lists them and returns the first.
/// Returns null with `error` set.
AVStream* plim_streams_choose(const PlimAv* av, const AVFormatContext* format,
                              const PlimInput* input, PlimStreamList* tracks, GError** error);

/// Such as "AAC" or "24-bit PCM". `bits` is the depth of a lossless coding, or 0 if not known.
/// Free it with g_free().
char* plim_streams_name_coding(const PlimAv* av, enum AVCodecID coding, int bits);

#endif
