#include "files/ffmpeg/ffmpeg.h"

#include "files/ffmpeg/library.h"

struct PlimResampler {
    const PlimAv* av;
    SwrContext* context;
    uint32_t channel_count;
};

static bool set_up(PlimResampler* resampler, uint32_t from_hz, uint32_t to_hz)
{
    const PlimAv* const av = resampler->av;
    SwrContext* const context = resampler->context;
    char channels[16];
    g_snprintf(channels, sizeof channels, PLIM_AV_HAS_LAYOUTS ? "%uC" : "%u",
               resampler->channel_count);
    // The default filter would take some of the top octave.
    return av->av_opt_set(context, PLIM_AV_HAS_LAYOUTS ? "ichl" : "ich", channels, 0) >= 0 &&
           av->av_opt_set(context, PLIM_AV_HAS_LAYOUTS ? "ochl" : "och", channels, 0) >= 0 &&
           av->av_opt_set(context, "isf", "fltp", 0) >= 0 &&
           av->av_opt_set(context, "osf", "fltp", 0) >= 0 &&
           av->av_opt_set_int(context, "isr", from_hz, 0) >= 0 &&
           av->av_opt_set_int(context, "osr", to_hz, 0) >= 0 &&
           av->av_opt_set_int(context, "filter_size", 128, 0) >= 0 && av->swr_init(context) >= 0;
}

PlimResampler* plim_resampler_new(uint32_t channel_count, uint32_t from_hz, uint32_t to_hz)
{
    const PlimAv* const av = plim_av_load("", NULL);
    if (!av) {
        return NULL;
    }
    PlimResampler* const resampler = g_new(PlimResampler, 1);
    *resampler = (PlimResampler){av, av->swr_alloc(), channel_count};
    if (!resampler->context || !set_up(resampler, from_hz, to_hz)) {
        plim_resampler_free(resampler);
        return NULL;
    }
    return resampler;
}

void plim_resampler_free(PlimResampler* resampler)
{
    resampler->av->swr_free(&resampler->context);
    g_free(resampler);
}

uint32_t plim_resampler_run(PlimResampler* resampler, float* const* in, uint32_t frames,
                            float* const* out)
{
    const uint8_t* from[PLIM_MAX_FILE_CHANNELS] = {0};
    uint8_t* to[PLIM_MAX_FILE_CHANNELS] = {0};
    for (uint32_t channel = 0; channel < resampler->channel_count; ++channel) {
        from[channel] = in ? (const uint8_t*)in[channel] : NULL;
        to[channel] = (uint8_t*)out[channel];
    }
    const int count = resampler->av->swr_convert(resampler->context, to, PLIM_BLOCK_FRAMES,
                                                 in ? from : NULL, (int)frames);
    return (uint32_t)MAX(count, 0);
}
