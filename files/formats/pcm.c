#include "files/formats/pcm.h"

#include <glib.h>

#include <string.h>

/// Each use has constant `type` and `big_endian`, and so becomes a loop with no branch in it.
#define SPECIALISED static inline __attribute__((always_inline))

static const uint8_t sample_bytes[] = {
    [PLIM_PCM_A_LAW] = 1, [PLIM_PCM_U_LAW] = 1, [PLIM_PCM_U8] = 1,
    [PLIM_PCM_S8] = 1,    [PLIM_PCM_S16] = 2,   [PLIM_PCM_S24] = 3,
    [PLIM_PCM_S32] = 4,   [PLIM_PCM_F32] = 4,   [PLIM_PCM_F64] = 8,
};

uint32_t plim_pcm_frame_bytes(const PlimPcmFormat* format)
{
    return sample_bytes[format->type] * format->channel_count;
}

const char* plim_pcm_name(PlimPcmType type)
{
    static const char* const names[] = {
        [PLIM_PCM_A_LAW] = "A-law",      [PLIM_PCM_U_LAW] = "U-law",
        [PLIM_PCM_U8] = "8-bit PCM",     [PLIM_PCM_S8] = "8-bit PCM",
        [PLIM_PCM_S16] = "16-bit PCM",   [PLIM_PCM_S24] = "24-bit PCM",
        [PLIM_PCM_S32] = "32-bit PCM",   [PLIM_PCM_F32] = "32-bit float",
        [PLIM_PCM_F64] = "64-bit float",
    };
    return names[type];
}

SPECIALISED float load_double(const uint8_t* bytes, bool big_endian)
{
    uint64_t word = 0;
    double value = 0.0;
    memcpy(&word, bytes, sizeof word);
    word = big_endian ? GUINT64_FROM_BE(word) : GUINT64_FROM_LE(word);
    memcpy(&value, &word, sizeof value);
    return (float)value;
}

/// ITU-T G.711: a sign, three bits of exponent and four of mantissa, with some bits inverted.
SPECIALISED float expand(uint8_t byte, bool is_a_law)
{
    const uint32_t code = byte ^ (is_a_law ? 0x55U : 0xFFU);
    const uint32_t exponent = code >> 4U & 7U;
    const uint32_t level = (33U + 2U * (code & 15U)) << exponent;
    const uint32_t a_law = exponent ? level : 2U * level - 64U;
    return (float)(is_a_law ? a_law : level - 33U) * (byte & 0x80U ? 0x1p-13F : -0x1p-13F);
}

SPECIALISED float load(const uint8_t* bytes, PlimPcmType type, bool big_endian)
{
    if (type == PLIM_PCM_F64) {
        return load_double(bytes, big_endian);
    }
    if (type == PLIM_PCM_A_LAW || type == PLIM_PCM_U_LAW) {
        return expand(*bytes, type == PLIM_PCM_A_LAW);
    }
    uint32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    // Put the sample in the top bits, so that every width has the same full scale.
    const uint32_t spare_bits = 32U - 8U * sample_bytes[type];
    word = big_endian ? GUINT32_FROM_BE(word) >> spare_bits : GUINT32_FROM_LE(word);
    word <<= spare_bits;
    if (type == PLIM_PCM_F32) {
        float value = 0.0F;
        memcpy(&value, &word, sizeof value);
        return value;
    }
    return (float)(int32_t)(type == PLIM_PCM_U8 ? word ^ 0x80000000U : word) * 0x1p-31F;
}

SPECIALISED void unpack_channel(const uint8_t* restrict bytes, size_t stride, uint32_t frames,
                                float* restrict samples, PlimPcmType type, bool big_endian)
{
    for (size_t frame = 0; frame < frames; ++frame) {
        samples[frame] = load(bytes + frame * stride, type, big_endian);
    }
}

typedef uint64_t Frames __attribute__((vector_size(16)));
typedef uint32_t Words __attribute__((vector_size(16)));
typedef int32_t Integers __attribute__((vector_size(16)));
typedef float Floats __attribute__((vector_size(16)));

#define FRAMES_PER_VECTOR 4U

SPECIALISED Frames load_two_frames(const uint8_t* bytes, size_t stride)
{
    uint64_t first = 0;
    uint64_t second = 0;
    memcpy(&first, bytes, sizeof first);
    memcpy(&second, bytes + stride, sizeof second);
    return (Frames){first, second};
}

/// Stores the integer that is in the lowest bits of each of four frames.
SPECIALISED void store_lowest(Frames early, Frames late, uint32_t bits, float* samples)
{
#if defined(__clang__)
    const Words words = __builtin_shufflevector((Words)early, (Words)late, 0, 2, 4, 6);
#else
    const Words words = __builtin_shuffle((Words)early, (Words)late, (Words){0, 2, 4, 6});
#endif
    const Floats values =
        __builtin_convertvector((Integers)(words << (32U - bits)), Floats) * 0x1p-31F;
    memcpy(samples, &values, sizeof values);
}

/// Two neighbouring channels of little-endian integers. `frames` must be a whole number of vectors.
SPECIALISED void unpack_pair(const uint8_t* bytes, size_t stride, uint32_t frames, float* first,
                             float* second, uint32_t bits)
{
    for (size_t frame = 0; frame < frames; frame += FRAMES_PER_VECTOR) {
        const Frames early = load_two_frames(bytes + frame * stride, stride);
        const Frames late = load_two_frames(bytes + (frame + 2) * stride, stride);
        store_lowest(early, late, bits, first + frame);
        store_lowest(early >> bits, late >> bits, bits, second + frame);
    }
}

SPECIALISED void unpack(const PlimPcmFormat* format, const uint8_t* bytes, uint32_t frames,
                        float* const* channels, PlimPcmType type)
{
    const size_t stride = plim_pcm_frame_bytes(format);
    const bool suits_vectors = type >= PLIM_PCM_S16 && type <= PLIM_PCM_S32 &&
                               !format->big_endian && G_BYTE_ORDER == G_LITTLE_ENDIAN;
    const uint32_t paired_frames = suits_vectors ? frames - frames % FRAMES_PER_VECTOR : 0;
    for (size_t channel = 0; suits_vectors && channel + 1 < format->channel_count; channel += 2) {
        unpack_pair(bytes + channel * sample_bytes[type], stride, paired_frames, channels[channel],
                    channels[channel + 1], 8U * sample_bytes[type]);
    }
    for (size_t channel = 0; channel < format->channel_count; ++channel) {
        const uint32_t done = (channel | 1U) < format->channel_count ? paired_frames : 0;
        const uint8_t* const first = bytes + done * stride + channel * sample_bytes[type];
        if (format->big_endian) {
            unpack_channel(first, stride, frames - done, channels[channel] + done, type, true);
        } else {
            unpack_channel(first, stride, frames - done, channels[channel] + done, type, false);
        }
    }
}

void plim_pcm_unpack(const PlimPcmFormat* format, const uint8_t* bytes, uint32_t frames,
                     float* const* channels)
{
#define CASE(type)                                                                                 \
    case type:                                                                                     \
        unpack(format, bytes, frames, channels, type);                                             \
        break

    switch (format->type) {
        CASE(PLIM_PCM_A_LAW);
        CASE(PLIM_PCM_U_LAW);
        CASE(PLIM_PCM_U8);
        CASE(PLIM_PCM_S8);
        CASE(PLIM_PCM_S16);
        CASE(PLIM_PCM_S24);
        CASE(PLIM_PCM_S32);
        CASE(PLIM_PCM_F32);
        CASE(PLIM_PCM_F64);
    }
}
