// The decoders that start at once, unlike FFmpeg's. Each opening returns null with `error` set.
#ifndef PLIM_FILES_DECODERS_DECODERS_H
#define PLIM_FILES_DECODERS_DECODERS_H

#include "files/base/decoder.h"
#include "files/formats/chunks.h"
#include "files/formats/container.h"

/// For chunks of PLIM_CODING_PCM. It reads to the real end of the samples, whatever sizes say.
PlimDecoder* plim_pcm_decoder_open(const PlimInput* input, const PlimContainer* container,
                                   const PlimChunks* chunks, GError** error);

/// For FLAC outside any container, through libFLAC on several threads.
PlimDecoder* plim_flac_decoder_open(const PlimInput* input, const PlimContainer* container,
                                    GError** error);

/// For bare frames of MPEG audio, through libmpg123. FFmpeg 5 drops the first frames of some
/// streams, and misses the standard's own test signals at the lower rates by up to 1.7 dB in peak.
PlimDecoder* plim_mpeg_decoder_open(const PlimInput* input, const PlimContainer* container,
                                    GError** error);

/// For old formats and codings, through libsndfile. A pipe is spooled. `stated` may be empty.
PlimDecoder* plim_sndfile_decoder_open(const PlimInput* input, const PlimContainer* container,
                                       const PlimLayout* stated, GError** error);

#endif
