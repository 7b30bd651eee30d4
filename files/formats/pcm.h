// Interleaved samples, as files hold them, turned into planar floats in one pass. For 24-bit
// audio this is several times as fast as libsndfile's conversion and a second pass to part the
// channels, and it gives the same values.
#ifndef PLIM_FILES_FORMATS_PCM_H
#define PLIM_FILES_FORMATS_PCM_H

#include <stdbool.h>
#include <stdint.h>

/// Samples are loaded as whole words, so this many readable bytes must follow the last one.
#define PLIM_PCM_SLACK_BYTES 4U

typedef enum {
    PLIM_PCM_A_LAW,
    PLIM_PCM_U_LAW,
    PLIM_PCM_U8,
    PLIM_PCM_S8,
    PLIM_PCM_S16,
    PLIM_PCM_S24,
    PLIM_PCM_S32,
    PLIM_PCM_F32,
    PLIM_PCM_F64,
} PlimPcmType;

typedef struct {
    PlimPcmType type;
    bool big_endian;
    uint32_t channel_count;
} PlimPcmFormat;

uint32_t plim_pcm_frame_bytes(const PlimPcmFormat* format);

/// Such as "24-bit PCM".
const char* plim_pcm_name(PlimPcmType type);

void plim_pcm_unpack(const PlimPcmFormat* format, const uint8_t* bytes, uint32_t frames,
                     float* const* channels);

#endif
