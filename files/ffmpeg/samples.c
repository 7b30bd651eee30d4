#include "files/ffmpeg/samples.h"

#define DEFINE_COPY(name, Type, zero, scale)                                                       \
    static void name(const AVFrame* frame, bool is_planar, size_t first, size_t count,             \
                     float* const* channels)                                                       \
    {                                                                                              \
        const size_t channel_count = (size_t)PLIM_AV_CHANNEL_COUNT(frame);                         \
        const size_t stride = is_planar ? 1 : channel_count;                                       \
        for (size_t channel = 0; channel < channel_count; ++channel) {                             \
            const Type* const from =                                                               \
                (const Type*)(const void*)frame->extended_data[is_planar ? channel : 0] +          \
                first * stride + (is_planar ? 0 : channel);                                        \
            float* const to = channels[channel];                                                   \
            for (size_t i = 0; i < count; ++i) {                                                   \
                to[i] = ((float)from[i * stride] - (zero)) * (scale);                              \
            }                                                                                      \
        }                                                                                          \
    }

DEFINE_COPY(copy_u8, uint8_t, 128.0F, 0x1p-7F)
DEFINE_COPY(copy_s16, int16_t, 0.0F, 0x1p-15F)
DEFINE_COPY(copy_s32, int32_t, 0.0F, 0x1p-31F)
DEFINE_COPY(copy_s64, int64_t, 0.0F, 0x1p-63F)
DEFINE_COPY(copy_float, float, 0.0F, 1.0F)
DEFINE_COPY(copy_double, double, 0.0F, 1.0F)

bool plim_samples_copy(const AVFrame* frame, uint32_t first, uint32_t count, float* const* channels)
{
    static const struct {
        enum AVSampleFormat packed;
        enum AVSampleFormat planar;
        void (*copy)(const AVFrame*, bool, size_t, size_t, float* const*);
    } formats[] = {
        {AV_SAMPLE_FMT_FLT, AV_SAMPLE_FMT_FLTP, copy_float},
        {AV_SAMPLE_FMT_S16, AV_SAMPLE_FMT_S16P, copy_s16},
        {AV_SAMPLE_FMT_S32, AV_SAMPLE_FMT_S32P, copy_s32},
        {AV_SAMPLE_FMT_S64, AV_SAMPLE_FMT_S64P, copy_s64},
        {AV_SAMPLE_FMT_DBL, AV_SAMPLE_FMT_DBLP, copy_double},
        {AV_SAMPLE_FMT_U8, AV_SAMPLE_FMT_U8P, copy_u8},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        if (frame->format == formats[i].packed || frame->format == formats[i].planar) {
            formats[i].copy(frame, frame->format == formats[i].planar, first, count, channels);
            return true;
        }
    }
    return false;
}
