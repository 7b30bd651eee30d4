// libsndfile, reading from a source. It never sees a file's name, so only the content counts.
#ifndef PLIM_FILES_FORMATS_DECODER_H
#define PLIM_FILES_FORMATS_DECODER_H

#include "files/formats/container.h"
#include "files/formats/pcm.h"

#include <sndfile.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    PlimSource* source;
    const PlimContainer* container;
    SNDFILE* file;
    SF_INFO info;
    uint64_t offset;   ///< In the source, of the next byte that libsndfile will read
    sf_count_t frames; ///< Decoded so far
    bool has_failed;   ///< It has met data that it could not decode
    bool is_foreign;   ///< It could not open the file because it does not know the format
    char failure[256]; ///< Why it could not open the file
} PlimDecoder;

/// Returns false with `failure` set. The decoder must not move while it is open.
bool plim_decoder_open(PlimDecoder* decoder, PlimSource* source, const PlimContainer* container);
void plim_decoder_close(PlimDecoder* decoder);

/// Whether the samples are plain ones in one run, which can be read without the decoder.
bool plim_decoder_find_pcm(const PlimDecoder* decoder, PlimPcmFormat* format);

/// Whether the decoder can get through a pipe in one pass.
bool plim_decoder_can_stream(const PlimDecoder* decoder);

/// Decodes up to `frames` interleaved frames, and returns 0 only at the end.
uint32_t plim_decoder_read(PlimDecoder* decoder, float* samples, uint32_t frames);

/// Call at the end. Whether it met damage, or gave fewer frames than the header promised.
bool plim_decoder_lost_audio(const PlimDecoder* decoder);

#endif
