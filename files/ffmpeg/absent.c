// Stands for the rest of this folder in a build without FFmpeg's headers.
#include "files/ffmpeg/ffmpeg.h"

#include "files/base/error.h"

PlimDecoder* plim_ffmpeg_decoder_open(const PlimInput* input, const PlimContainer* container,
                                      GError** error)
{
    (void)input;
    plim_fail(error,
              "is %s, which needs FFmpeg's libraries (libavformat, libavcodec and libswresample), "
              "and this Plimsoll was built without them",
              container->name);
    return NULL;
}

PlimContainer plim_ffmpeg_probe(PlimSource* source, uint64_t offset)
{
    (void)source;
    return (PlimContainer){.start = offset};
}

PlimContent plim_ffmpeg_find_content(PlimSource* source, const PlimContainer* container)
{
    (void)source;
    (void)container;
    return PLIM_CONTENT_AUDIO;
}

PlimResampler* plim_resampler_new(uint32_t channel_count, uint32_t from_hz, uint32_t to_hz)
{
    (void)channel_count;
    (void)from_hz;
    (void)to_hz;
    return NULL;
}

void plim_resampler_free(PlimResampler* resampler)
{
    g_assert(!resampler);
}

uint32_t plim_resampler_run(PlimResampler* resampler, float* const* in, uint32_t frames,
                            float* const* out)
{
    (void)in;
    (void)frames;
    (void)out;
    g_assert(!resampler);
    return 0;
}
